// The templates of Format, in which a field is %[index:][-][width][.precision]letter.

procedure FailToConvert(const s, what: array of Char; line: LongInt);
begin
  Fail(QuotedStr(s) + ' is not ' + ToLong(what), line)
end;

function Hexadecimal(n: QWord; leastDigits: LongInt): AnsiString;
begin
  Result := PowerOfTwoDigits(n, 4, BsrQWord(n or 1) div 4 + 1);
  Result := Repeated('0', leastDigits - Length(Result)) + Result
end;

procedure FailToFormat(const wanted: array of Char; line: LongInt);
begin
  Fail(JoinLong('an argument of format should be ', wanted), line)
end;

function WholeArgument(const argument: TVarRec; line: LongInt): Int64;
begin
  Result := 0;
  case argument.VType of
    vtInteger: Result := argument.VInteger;
    vtInt64, vtQWord: Result := argument.VInt64^
  else
    FailToFormat('a whole number', line)
  end
end;

function UnsignedArgument(const argument: TVarRec; line: LongInt): QWord;
begin
  if argument.VType = vtInteger then Result := LongWord(argument.VInteger)
  else Result := QWord(WholeArgument(argument, line))
end;

function StringArgument(const argument: TVarRec; line: LongInt): AnsiString;
begin
  case argument.VType of
    vtChar: Result := argument.VChar;
    vtString: Result := argument.VString^;
    vtPChar: Result := StrPas(argument.VPChar);
    vtAnsiString: AssignBytes(Result, argument.VAnsiString, CountOf(argument.VAnsiString))
  else
    FailToFormat('a string', line)
  end
end;

// A precision of -1 is an absent one.
function FormattedArgument(const argument: TVarRec; letter: Char; precision: LongInt; const settings: TFormatSettings;
    line: LongInt): AnsiString;

  function InForm(form, significant, digits: LongInt): AnsiString;
  begin
    if argument.VType <> vtExtended then FailToFormat('a real', line);
    Result := RealInForm(argument.VExtended^, ExtendedDigits, form, significant, digits, settings)
  end;

begin
  case Capital(letter) of
    'D':
      if (argument.VType <> vtQWord) and (WholeArgument(argument, line) < 0) then
        Result := '-' + ZeroPadded(QWord(-WholeArgument(argument, line)), precision)
      else
        Result := ZeroPadded(UnsignedArgument(argument, line), precision);
    'U': Result := ZeroPadded(UnsignedArgument(argument, line), precision);
    'X': Result := Hexadecimal(UnsignedArgument(argument, line), precision);
    'E': Result := InForm(ffExponent, precision, 3);
    'G': Result := InForm(ffGeneral, precision, 0);
    'F': Result := InForm(ffFixed, -1, precision);
    'N': Result := InForm(ffNumber, -1, precision);
    'M': Result := InForm(ffCurrency, -1, precision);
    'P': if argument.VType = vtPointer then Result := HexStr(argument.VPointer) else FailToFormat('a pointer', line);
    'S':
      begin
        Result := StringArgument(argument, line);
        if (precision >= 0) and (precision < Length(Result)) then SetLength(Result, precision)
      end
  else
    Fail('a field in the template of format has no known letter', line)
  end
end;

function Formatted(const template: array of Char; const arguments: array of const; const settings: TFormatSettings;
    line: LongInt): AnsiString;
  var built: AnsiString;
  var index, next: LongInt;

  function Takes(c: Char): Boolean;
  begin
    Result := CharAt(template, index) = c;
    if Result then Inc(index)
  end;

  function NextArgument: PVarRec;
  begin
    if (next < 0) or (next > High(arguments)) then Fail('format has too few arguments for its template', line);
    Result := @arguments[next];
    Inc(next)
  end;

  function TakeNumber: LongInt;
  begin
    if Takes('*') then Exit(WholeArgument(NextArgument^, line));
    Result := 0;
    if IsDigit(Ord(CharAt(template, index))) then Result := TakeExponent(template, index)
  end;

  procedure AddField;
    var field: AnsiString;
    var width, precision: LongInt;
    var isLeft: Boolean;
  begin
    isLeft := Takes('-');
    width := TakeNumber;
    if Takes(':') then
    begin
      next := width;
      isLeft := Takes('-');
      width := TakeNumber
    end;
    if Takes('.') then precision := TakeNumber else precision := -1;
    field := FormattedArgument(NextArgument^, CharAt(template, index), precision, settings, line);
    Inc(index);
    if isLeft then AppendLong(built, field);
    AppendLong(built, Repeated(' ', Abs(width) - Length(field)));
    if not isLeft then AppendLong(built, field)
  end;

begin
  index := 0;
  next := 0;
  while index < Length(template) do
    if not Takes('%') then
    begin
      AppendLong(built, template[index]);
      Inc(index)
    end
    else if Takes('%') then
      AppendLong(built, '%')
    else
      AddField;
  Result := built
end;
