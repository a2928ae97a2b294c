program PastTheEnd(output);
var f: file of integer; n: integer;
begin
  rewrite(f); write(f, 1); reset(f); read(f, n); writeln(n:1);
  get(f)
end.
