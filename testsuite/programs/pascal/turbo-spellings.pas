resourcestring Greeting = 'hi'^I'there'#33;
threadvar q: qword;
type Flags = bitpacked array [1..3] of boolean;
var i: longint; f: Flags;
procedure Early forward;
procedure Early; begin writeln(Greeting, ord(^M)) end;
begin
  Early;
  q := 5; i := -1; f[2] := true;
  writeln(q > i, f[2], %101 + &17 + $F);
  for i in Flags do write(i);
  writeln
end.
