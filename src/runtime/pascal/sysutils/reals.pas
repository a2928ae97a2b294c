// Reals to and from strings.

const ffGeneral = 0;
const ffExponent = 1;
const ffFixed = 2;
const ffNumber = 3;
const ffCurrency = 4;
type TFloatFormat = 0..4;

function FloatToStrF(x: Double; form: TFloatFormat; precision, digits: LongInt;
    const settings: TFormatSettings): AnsiString;
begin
  Result := RealInForm(x, DoubleDigits, form, precision, digits, settings)
end;

function FloatToStrF(x: Double; form: TFloatFormat; precision, digits: LongInt): AnsiString;
begin
  Result := FloatToStrF(x, form, precision, digits, DefaultFormatSettings)
end;

function FloatToStr(x: Double; const settings: TFormatSettings): AnsiString;
begin
  Result := FloatToStrF(x, ffGeneral, 15, 0, settings)
end;

function FloatToStr(x: Double): AnsiString;
begin
  Result := FloatToStr(x, DefaultFormatSettings)
end;

function FloatToStr(x: Single): AnsiString;
begin
  Result := RealInForm(x, SingleDigits, ffGeneral, SingleDigits, 0, DefaultFormatSettings)
end;

function FloatToStr(n: Int64): AnsiString;
begin
  Result := FloatToStr(n, DefaultFormatSettings)
end;

function CurrToStr(x: Double): AnsiString;
begin
  Result := FormatFloat('0.####', x)
end;

function CurrToStrF(x: Double; form: TFloatFormat; digits: LongInt): AnsiString;
begin
  Result := FloatToStrF(x, form, 15, digits)
end;

function FormatFloat(const picture: array of Char; x: Double; const settings: TFormatSettings): AnsiString;
begin
  Result := RealInPicture(picture, x, settings)
end;

function FormatFloat(const picture: array of Char; x: Double): AnsiString;
begin
  Result := RealInPicture(picture, x, DefaultFormatSettings)
end;

function FormatCurr(const picture: array of Char; x: Double): AnsiString;
begin
  Result := FormatFloat(picture, x)
end;

function TryStrToFloat(const s: array of Char; var x: Double; const settings: TFormatSettings): Boolean;
  var code: LongInt;
begin
  if (settings.DecimalSeparator <> '.') and (Pos('.', s) > 0) then Exit(False);
  x := ParseReal(StringReplace(Trim(s), settings.DecimalSeparator, '.', []), code);
  Result := code = 0
end;

function TryStrToFloat(const s: array of Char; var x: Double): Boolean;
begin
  Result := TryStrToFloat(s, x, DefaultFormatSettings)
end;

function TryStrToFloat(const s: array of Char; var x: Single): Boolean;
  var wide: Double;
begin
  Result := TryStrToFloat(s, wide);
  if Result then x := wide
end;

function StrToFloat(const s: array of Char; const settings: TFormatSettings; line: SourceLine): Double;
begin
  if not TryStrToFloat(s, Result, settings) then FailToConvert(s, 'a number', line)
end;

function StrToFloat(const s: array of Char; line: SourceLine): Double;
begin
  Result := StrToFloat(s, DefaultFormatSettings, line)
end;

function StrToFloatDef(const s: array of Char; fallback: Double): Double;
begin
  if not TryStrToFloat(s, Result) then Result := fallback
end;

function StrToCurr(const s: array of Char; line: SourceLine): Double;
begin
  Result := StrToFloat(s, line)
end;
