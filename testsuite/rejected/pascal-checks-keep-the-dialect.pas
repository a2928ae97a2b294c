var i: integer;
begin
  i := 40000
end.
