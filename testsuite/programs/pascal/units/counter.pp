unit Counter;
interface
var Count: longint;
procedure Tick;
implementation
uses Stack;
procedure Tick;
begin inc(Count, Limit) end;
initialization
  Count := 100
finalization
  writeln('counter ends at ', Count);
  flush(output)
end.
