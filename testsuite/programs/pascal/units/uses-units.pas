program UsesUnits;
uses Stack, Counter;
var Count: string;
begin
  Count := 'mine';
  Push(4); Push(Limit);
  writeln(Pop, ' ', Pop, ' ', Counter.Count, ' ', Count)
end.
