// Reals in pictures such as '#,##0.00;(#,##0.00);nil': one section for positive numbers, then negative, then zero.

type PictureLayout = record
  Wholes, Decimals: LongInt;            // places for digits, before and after the point
  LeastWholes, LeastDecimals: LongInt;  // those that show a zero
  ExponentAt, ExponentDigits: LongInt;  // the index of the E, or -1
  HasThousands: Boolean
  end;

function PictureSection(const picture: array of Char; n: LongInt): AnsiString;
  var skipped: AnsiString;
  var first, index: LongInt;
begin
  first := 0;
  index := 0;
  while (index < Length(picture)) and ((picture[index] <> ';') or (n > 0)) do
    if picture[index] in ['"', ''''] then
      TakeQuoted(picture, index, skipped)
    else
    begin
      if picture[index] = ';' then
      begin
        Dec(n);
        first := index + 1
      end;
      Inc(index)
    end;
  if n > 0 then Result := '' else Result := Excerpt(picture, first + 1, index - first)
end;

function LayoutOf(const section: array of Char): PictureLayout;
  var skipped: AnsiString;
  var index: LongInt;
  var isAfterPoint: Boolean;
begin
  FillBytes(@Result, SizeOf(Result), 0);
  Result.ExponentAt := -1;
  isAfterPoint := False;
  index := 0;
  while (index < Length(section)) and (Result.ExponentAt < 0) do
    if section[index] in ['"', ''''] then
      TakeQuoted(section, index, skipped)
    else
    begin
      case section[index] of
        '0', '#':
          if isAfterPoint then
          begin
            Inc(Result.Decimals);
            if section[index] = '0' then Result.LeastDecimals := Result.Decimals
          end
          else
          begin
            Inc(Result.Wholes);
            if (section[index] = '0') or (Result.LeastWholes > 0) then Inc(Result.LeastWholes)
          end;
        '.': isAfterPoint := True;
        ',': Result.HasThousands := True;
        'E', 'e': if CharAt(section, index + 1) in ['+', '-'] then Result.ExponentAt := index
      end;
      Inc(index)
    end;
  if Result.ExponentAt >= 0 then
    while CharAt(section, index + 1 + Result.ExponentDigits) = '0' do Inc(Result.ExponentDigits)
end;

// The magnitude of x in one section.
function RealInSection(const section: array of Char; x: Double; const settings: TFormatSettings): AnsiString;
  var layout: PictureLayout;
  var d: Decimal;
  var built: AnsiString;
  var index, kept, point, wholes, decimals, place: LongInt;

  // Place 1 is the units, and place 0 the tenths.
  procedure AddDigit(at: LongInt);
  begin
    if (at > wholes) or (at <= -decimals) then Exit;
    if at = 0 then AppendLong(built, settings.DecimalSeparator);
    AppendLong(built, Chr(Ord('0') + DigitAt(d, point - at)));
    if layout.HasThousands and (at > 1) and (at mod 3 = 1) and (settings.ThousandSeparator <> #0) then
      AppendLong(built, settings.ThousandSeparator)
  end;

  procedure AddPlace;
    var extra: LongInt;
  begin
    if place = layout.Wholes then
      for extra := wholes downto place + 1 do AddDigit(extra);
    AddDigit(place);
    Dec(place)
  end;

begin
  layout := LayoutOf(section);
  ToDecimal(x, DoubleDigits, d);
  if layout.ExponentAt >= 0 then kept := layout.Wholes + layout.Decimals else kept := d.Point + layout.Decimals;
  Cut(d, kept, DigitAt(d, kept) >= 5);
  DropTrailingZeros(d);
  if layout.ExponentAt >= 0 then point := layout.Wholes else if d.Count = 0 then point := 0 else point := d.Point;
  if d.Count = 0 then d.Point := point;
  wholes := Clamp(point, layout.LeastWholes, MaxLongInt);
  decimals := Clamp(d.Count - point, layout.LeastDecimals, layout.Decimals);
  // A number too small to show keeps all its decimals, unlike a true zero.
  if (d.Count = 0) and (x <> 0) then decimals := layout.Decimals;
  place := layout.Wholes;
  index := 0;
  while index < Length(section) do
    if section[index] in ['"', ''''] then
      TakeQuoted(section, index, built)
    else if index = layout.ExponentAt then
    begin
      AppendLong(built, section[index]);
      AppendLong(built, ExponentForm(d.Point - point, layout.ExponentDigits, section[index + 1] = '+'));
      Inc(index, 2 + layout.ExponentDigits)
    end
    else
    begin
      if section[index] in ['0', '#'] then AddPlace
      else if not (section[index] in ['.', ',']) then AppendLong(built, section[index]);
      Inc(index)
    end;
  Result := built
end;

function RealInPicture(const picture: array of Char; x: Double; const settings: TFormatSettings): AnsiString;
  var section: AnsiString;
  var needsSign: Boolean;
begin
  if x < 0 then section := PictureSection(picture, 1) else if x = 0 then section := PictureSection(picture, 2);
  needsSign := (x < 0) and (section = '');
  if section = '' then section := PictureSection(picture, 0);
  if (section = '') or not IsFinite(x) or ((Abs(x) >= 1.0e18) and (LayoutOf(section).ExponentAt < 0)) then
    Exit(FloatToStr(x, settings));
  Result := RealInSection(section, x, settings);
  if needsSign then Result := '-' + Result
end;
