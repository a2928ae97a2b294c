var f: Text;
begin
  WriteLn('before');
  Assign(f, 'no-such-file.txt');
  Reset(f)
end.
