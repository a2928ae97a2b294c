unit Stack;
interface
const Limit = 10;
procedure Push(n: integer);
function Pop: integer;
implementation
uses Counter;
var items: array [1..Limit] of integer; top: integer;
procedure Push(n: integer);
begin inc(top); items[top] := n; Tick end;
function Pop: integer;
begin Pop := items[top]; dec(top) end;
begin
  writeln('stack starts at ', Count)
end.
