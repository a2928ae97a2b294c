program p(output);
var p, q: ^integer;
begin
  new(p); p^ := 1; q := p; dispose(p);
  writeln(q^)
end.
