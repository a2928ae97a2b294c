{$mode objfpc}{$H+}
program Conversions;
uses SysUtils;
const
  Reals: array[1..10] of Double = (0, 1, -1.5, 0.1, 1234567.891, 0.000001234, 1e15, 1.5e20, 2.675, 999.995);
  Pictures: array[1..8] of string = ('', '0', '#,##0.00', '000.0', '0.00E+00', '00.0e-0', '0.0;(0.0);nil', '"$"0 x');
var x: Double; picture: string; form: TFloatFormat; n: LongInt; big: Int64; b: Boolean; short: string[9];
begin
  for x in Reals do
  begin
    Write(FloatToStr(x));
    for form := ffGeneral to ffCurrency do Write('|', FloatToStrF(x, form, 7, 2));
    WriteLn(Format('|%e|%.3e|%g|%.4g|%f|%.0f|%n|%m', [x, x, x, x, x, x, x, x]));
    for picture in Pictures do Write('|', FormatFloat(picture, x));
    WriteLn
  end;
  picture := 'xy'; short := 'short'; big := -5000000000;
  WriteLn(Format('%5d|%-5d|%.3d|%x|%.4x|%u|%d|100%%', [1, 2, -4, 255, 10, -1, big]));
  WriteLn(Format('%s %6s %-4s|%.2s %*d %-*.*f|%1:s', ['a', short, 'bc', picture + 'z', 4, 7, 8, 2, 1.5]));
  WriteLn(IntToStr(big), IntToHex(255, 4), IntToHex(-1, 2), IntToHex(big, 1), ' ', FormatFloat('#.##', 0.5), ' ', CurrToStr(1.25));
  WriteLn(StrToInt(' -12'), StrToInt('$10'), StrToIntDef('1x', 7), StrToInt64('5000000000'), StrToQWord('18446744073709551615'), TryStrToInt('', n), TryStrToInt64('3', big), big);
  WriteLn(StrToFloat(' 1.5e2 '):0:1, StrToFloatDef('1,5', 7):4:1, TryStrToFloat('x', x));
  WriteLn(BoolToStr(True), BoolToStr(False, True), BoolToStr(True, 'y', 'n'), StrToBool('TRUE'), StrToBoolDef('0', True), TryStrToBool('maybe', b));
  DecimalSeparator := ',';
  WriteLn(FloatToStr(2.5), StrToFloat('1,25'):5:2, FormatSettings.DecimalSeparator)
end.
