program Strings;
type Entry = record name: string[5]; note: ansistring end;
var s: string; t: string[4]; a, b: ansistring; e, f: Entry; i, code: integer; x: real; c: char;
  chars: array [1..6] of char;

function Reversed(s: string): string;
begin
  if length(s) <= 1 then Reversed := s else Reversed := Reversed(copy(s, 2, 255)) + s[1]
end;

procedure Spoil(text: ansistring);
begin text[1] := '*'; writeln(text) end;

begin
  s := 'nano' + #112'ass'; t := s;
  writeln(s, ' ', t, ' ', length(t), ' ', ord(s[0]), ' ', Reversed(s));
  for i := 1 to 40 do s := s + '<' + t + '>' + t;
  writeln(length(s), ' ', pos('><', s), ' ', s[255]);
  a := 'shared'; b := a; b[1] := 'S'; Spoil(a);
  writeln(a, ' ', b, ' ', a > b, ' ', a = 'shared');
  for i := 1 to 1000 do a := a + 'ab' + a[i];
  writeln(length(a), ' ', copy(a, 3000, 20));
  e.name := 'too long'; e.note := b; f := e; f.note := f.note + '!';
  writeln(f.name, ' ', e.note, ' ', f.note);
  s := 'abcdef'; delete(s, 2, 2); insert('XY', s, 3); writeln(s:8, upcase(s));
  str(2.5:6:2, s); val('12x', i, code); writeln('[', s, '] ', i, ' ', code);
  val('1e3', x, code); writeln(x:0:1, ' ', code);
  chars := 'letter'; s := chars; for c in s do write(c, '.'); writeln;
  case s of 'a'..'k': writeln('early'); 'letter': writeln('exact') else writeln('late') end
end.
