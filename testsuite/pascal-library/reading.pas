{$mode objfpc}
program Reading;
type Colour = (Red, Green, Blue);
const
  Wholes: array[1..12] of string = ('', ' 12', '12 ', '-', '+5', '$ff', '0x1F', '%101', '&17', '1.5', '9223372036854775808', '-9223372036854775808');
  Reals: array[1..14] of string = ('', '.5', '5.', '1e', '1,5', '-0', '1E5x', '0.1', '1e23', '9007199254740993', '8.5e-323',
    '2.2250738585072011e-308', '1.7976931348623157e308', '0.000000000000000000000000000001234567890123456789012345');
var n: Int64; u: QWord; a, b, code: LongInt; x: Double; s: string; short: string[3]; long: AnsiString; c: Char;
  letters: array[1..4] of Char; hue: Colour;
begin
  for s in Wholes do
  begin
    Val(s, n, code);
    Write(n, '/', code, ' ')
  end;
  WriteLn;
  for s in Reals do
  begin
    Val(s, x, code);
    WriteLn(x, '/', code)
  end;
  ReadLn(a, b, x, u);
  WriteLn(a + b, x:6:2, ' ', u);
  Read(short, c, letters);
  ReadLn(s);
  WriteLn(short, '|', c, '|', letters, '|', s);
  ReadLn(long);
  WriteLn(Length(long));
  Read(hue);
  WriteLn(hue, Eoln, SeekEoln, SeekEof);
  {$I-} Read(a); {$I+}
  code := IOResult;
  WriteLn(code);
  while not Eof do
  begin
    Read(a);
    Write(a, ' ')
  end;
  Read(c, s);
  WriteLn(Ord(c), Length(s));
  ReadStr('17 2.5 rest', a, x, s);
  WriteLn(a, x:4:1, s)
end.
