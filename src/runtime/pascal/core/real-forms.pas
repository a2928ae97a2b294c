// Reals in the forms of sysutils: general, exponent, fixed, number and currency.

// Format sees a real with the digits of Free Pascal's extended type.
const ExtendedDigits = 21;

// General form gives way to an exponent below 10 ^ -5.
const LeastPlainPoint = -4;

function DigitsOf(const d: Decimal; first, count: LongInt): AnsiString;
  var fresh: PChar;
  var i: LongInt;
begin
  fresh := NewString(count, count);
  for i := 0 to count - 1 do fresh[i] := Chr(Ord('0') + DigitAt(d, first + i));
  Replace(PPointer(@Result)^, fresh)
end;

procedure DropTrailingZeros(var d: Decimal);
begin
  while (d.Count > 0) and (d.Digits[d.Count - 1] = 0) do Dec(d.Count)
end;

// Puts a separator between groups of digits, counted from the right.
function Grouped(const digits: array of Char; size: LongInt; separator: Char): AnsiString;
  var built: AnsiString;
  var i: LongInt;
begin
  for i := 0 to High(digits) do
  begin
    if (i > 0) and ((Length(digits) - i) mod size = 0) and (separator <> #0) then AppendLong(built, separator);
    AppendLong(built, digits[i])
  end;
  Result := built
end;

// The digits before a point, with thousands separated unless the separator is #0, and some decimals.
function PlainForm(const d: Decimal; point, decimals: LongInt; thousands, decimalSeparator: Char): AnsiString;
begin
  if point > 0 then Result := Grouped(DigitsOf(d, 0, point), 3, thousands) else Result := '0';
  if decimals > 0 then Result := Result + decimalSeparator + DigitsOf(d, point, decimals)
end;

function ExponentForm(exponent, digits: LongInt; showsPlus: Boolean): AnsiString;
begin
  Result := ZeroPadded(Abs(exponent), digits);
  if exponent < 0 then Result := '-' + Result else if showsPlus then Result := '+' + Result
end;

function RealInForm(x: Double; significant, form, precision, digits: LongInt;
    const settings: TFormatSettings): AnsiString;
  var d: Decimal;
  var thousands: Char;
begin
  if IsNotANumber(x) then Exit('Nan');
  if not IsFinite(x) then Exit(BoolToStr(x > 0, '+Inf', '-Inf'));
  ToDecimal(x, significant, d);
  if (precision < 0) or (precision > DoubleDigits) then precision := DoubleDigits;
  if precision < 2 then precision := 2;
  if form <= ffExponent then RoundWritten(d, precision);
  if form = ffGeneral then
  begin
    DropTrailingZeros(d);
    if (d.Point <= precision) and (d.Point >= LeastPlainPoint) then
      Result := PlainForm(d, d.Point, d.Count - d.Point, #0, settings.DecimalSeparator)
    else
      Result := PlainForm(d, 1, d.Count - 1, #0, settings.DecimalSeparator) + 'E' + ExponentForm(d.Point - 1, 1, False)
  end
  else if form = ffExponent then
  begin
    Result := PlainForm(d, 1, precision - 1, #0, settings.DecimalSeparator);
    if (digits > 0) or (d.Point <> 1) then Result := Result + 'E' + ExponentForm(d.Point - 1, Clamp(digits, 1, 4), True)
  end
  else
  begin
    if digits < 0 then digits := settings.CurrencyDecimals;
    digits := Clamp(digits, 0, 18);
    RoundWritten(d, d.Point + digits);
    if form = ffFixed then thousands := #0 else thousands := settings.ThousandSeparator;
    Result := PlainForm(d, d.Point, digits, thousands, settings.DecimalSeparator);
    if form = ffCurrency then AppendLong(Result, settings.CurrencyString)
  end;
  if (x < 0) and (d.Count > 0) then Result := '-' + Result
end;
