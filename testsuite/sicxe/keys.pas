program Keys;
uses Crt;
begin
  WriteLn(Ord(ReadKey))
end.
