program Standard(input, output);
var t: text; f: file of integer; i, n: integer; x: real; c: char;
begin
  read(n, c, x);
  readln;
  writeln(n, c, x, x:10, x:8:2, true, false:2, 'abcdef':3);
  rewrite(f);
  for i := 1 to 1000 do begin f^ := i; put(f) end;
  write(f, 7);
  reset(f);
  n := 0;
  while not eof(f) do begin n := n + f^; get(f) end;
  reset(f);
  read(f, i);
  writeln(n, i, f^);
  rewrite(t);
  writeln(t, 12:1, -3:1);
  t^ := 'z'; put(t);
  page(t);
  write(t, 'open');
  reset(t);
  read(t, i, n);
  writeln(i + n:1);
  while not eof(t) do
  begin
    if eoln(t) then write('$') else write(ord(t^):4);
    get(t)
  end;
  writeln;
  while not eof do
  begin
    read(c);
    write('[', c, ']')
  end;
  x := -0.001;
  writeln(x:6:2, sin(x):9:5, cos(x):9:5, exp(x):9:5, ln(-x):9:5, arctan(x):9:5)
end.
