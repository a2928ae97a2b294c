{$mode objfpc}
program element;
var cells: array[0..9] of longint;

{ At -O0 a parameter is in a register, and the locals are in the frame. }
procedure put(i: longint);
var a: ^longint; v: longint;
begin
  a := @cells[0];
  v := 42;
  a[i] := v
end;

begin
  put(3);
  writeln(cells[2], ' ', cells[3], ' ', cells[4])
end.
