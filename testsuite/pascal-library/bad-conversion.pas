uses SysUtils;
begin
  WriteLn(StrToInt('12'));
  WriteLn(StrToInt('twelve'))
end.
