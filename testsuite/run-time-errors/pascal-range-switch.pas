var a: array of byte; b: byte;
begin
  setlength(a, 2); b := 200; b := b + 100;
  {$R+}
  a[1] := b;
  a[b] := 1
end.
