program Standard(output);
label 1;
const limit = 10;
procedure Inner;
  const twice = limit; limit = 20;
begin goto 1 end;
begin
  if limit > 0 then begin 1: writeln(length(limit)) end
end.
