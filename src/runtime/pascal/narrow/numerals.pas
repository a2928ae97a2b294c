// Numerals that fit a word. They are gathered negated, since the least word has no positive twin.

// Adds a digit, unless the number would not fit.
function TakeDigit(var negated: LongInt; digit, base: LongInt; isNegative: Boolean): Boolean;
  const GreatestWord = 8388607;
  var least: LongInt;
begin
  least := -GreatestWord - Ord(isNegative);
  Result := (digit < base) and (negated >= (least + digit) div base);
  if Result then negated := negated * base - digit
end;

function ParseWhole(const s: array of Char; isSigned: Boolean; var code: LongInt): Int64;
  var index, base, negated: LongInt;
  var isNegative: Boolean;
begin
  Result := 0;
  index := SkipBlanks(s, 0);
  isNegative := TakeSign(s, index);
  code := index + 1;
  if isNegative and not isSigned then Exit;
  base := TakeBase(s, index);
  negated := 0;
  repeat
    code := index + 1;
    if not TakeDigit(negated, DigitValue(CharAt(s, index)), base, isNegative) then Exit;
    Inc(index)
  until CharAt(s, index) = #0;
  code := 0;
  if isNegative then Result := negated else Result := -negated
end;

function ReadStandardInteger(var f: FileRec; line: LongInt): Int64;
  var isNegative: Boolean;
  var c, negated: LongInt;
begin
  if not MayTransfer(f, Reading, line) then Exit(0);
  isNegative := ReadSign(f, line);
  c := Peek(f);
  if not IsDigit(c) then Fail('the input is not a whole number', line);
  negated := 0;
  repeat
    if not TakeDigit(negated, c - Ord('0'), 10, isNegative) then Fail('the number in the input is beyond maxint', line);
    c := Advance(f)
  until not IsDigit(c);
  if isNegative then Result := negated else Result := -negated
end;

function SpellNumber(n: QWord; var numeral: NumeralSpace): LongInt;
  var negated: LongInt;
begin
  negated := -n;
  Result := SizeOf(numeral);
  repeat
    Dec(Result);
    numeral[Result] := Chr(Ord('0') - negated mod 10);
    negated := negated div 10
  until negated = 0
end;

procedure WriteInteger(var f: FileRec; n: Int64; width: LongInt; line: IoLine);
begin
  WriteWhole(f, Abs(n), n < 0, width, line)
end;
