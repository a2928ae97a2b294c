{$mode objfpc}
program Files;
uses SysUtils;
type Item = record Id: LongInt; Name: string[7] end;
var t: Text; f: file of Item; raw: file; it: Item; i, n, sum: LongInt; s: string; bytes: array[0..99] of Byte;

procedure Report;
var code: LongInt;
begin
  code := IOResult;
  Write(code, ' ')
end;

begin
  {$I-}
  Reset(t); Report; Close(t); Report;
  Assign(t, 'files.txt'); Reset(t); Report; Append(t); Report; Erase(t); Report;
  Rewrite(t); ReadLn(t); Report; Reset(t); WriteLn(t, 1); Report;
  {$I+}
  Rewrite(t);
  for i := 1 to 5000 do WriteLn(t, i:6);
  Flush(t); Close(t);
  Append(t); Write(t, 'last'); Close(t);
  Rename(t, 'files.new'); Reset(t);
  sum := 0;
  for i := 1 to 5000 do begin ReadLn(t, n); Inc(sum, n) end;
  ReadLn(t, s); WriteLn(sum, s, Eof(t), Eoln(t), FileExists('files.txt'), FileExists('files.new'));
  CloseFile(t); Erase(t);

  AssignFile(f, 'files.bin'); Rewrite(f);
  for i := 0 to 4 do begin it.Id := i; it.Name := 'n' + IntToStr(i); Write(f, it) end;
  Seek(f, 1); Read(f, it); Write(f, it); Write(FilePos(f), FileSize(f), Eof(f));
  Seek(f, 4); Truncate(f); Reset(f);
  while not Eof(f) do begin Read(f, it); Write(' ', it.Name) end;
  {$I-} Read(f, it); {$I+} Report;
  Close(f);
  Assign(raw, 'files.bin'); Reset(raw, 1); BlockRead(raw, bytes, 100, n); BlockWrite(raw, bytes, 12); WriteLn(n, ' ', bytes[12], ' ', FileSize(raw));
  Close(raw);
  WriteLn(RenameFile('files.bin', 'files.old'), DeleteFile('files.old'), DeleteFile('files.old'), DirectoryExists('.'));

  Flush(Output);
  Assign(Output, 'files.log'); Rewrite(Output); WriteLn('redirected'); Close(Output);
  Assign(Output, ''); Rewrite(Output);
  Assign(Input, 'files.log'); Reset(Input); ReadLn(s); Close(Input); Erase(Input);
  WriteLn(s, ParamCount, ParamStr(1));
  Halt;
  WriteLn('not reached')
end.
