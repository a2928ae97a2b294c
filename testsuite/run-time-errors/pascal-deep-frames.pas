procedure Dive(n: longint); var room: array [1..9000] of longint; begin room[n mod 9000 + 1] := n; Dive(n + 1); writeln(room[1]) end;
begin Dive(0) end.
