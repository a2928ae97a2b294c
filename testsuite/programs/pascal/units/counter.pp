unit Counter;
interface
var Count: longint;
procedure Tick;
implementation
procedure Tick;
begin inc(Count) end;
initialization
  Count := 100
finalization
  writeln('counter ends at ', Count);
  flush(output)
end.
