// The terminal behind crt: ANSI sequences out, keys in. Output's column and line counts serve as the cursor.

const Escape = 27;

function IsOnScreen: Boolean;
begin
  Result := (RecordOf(Output)^.Medium = Console) and (SysIsTerminal <> 0)
end;

// Sends an escape, a bracket and the rest of a control sequence, if there is a screen to see it.
procedure Control(const rest: array of Char);
  var i: LongInt;
begin
  if not IsOnScreen then Exit;
  PutByte(Escape);
  PutByte(Ord('['));
  for i := 0 to High(rest) do PutByte(Ord(rest[i]))
end;

function Spelled(n: LongInt): ShortString;
  var numeral: NumeralSpace;
  var first: LongInt;
begin
  first := SpellNumber(n, numeral);
  SetString(Result, @numeral[first], SizeOf(numeral) - first)
end;

// The place counts from 1 within the window.
procedure MoveCursor(x, y: LongInt);
begin
  RecordOf(Output)^.Column := x - 1;
  RecordOf(Output)^.Lines := y - 1;
  if IsOnScreen then Control(Spelled(WindMinY + y - 1) + ';' + Spelled(WindMinX + x - 1) + 'H')
end;

function WindowWidth: LongInt;
begin
  Result := WindMaxX - WindMinX + 1
end;

function WindowHeight: LongInt;
begin
  Result := WindMaxY - WindMinY + 1
end;

function IsWholeScreen: Boolean;
begin
  Result := (WindowWidth = ScreenWidth) and (WindowHeight = ScreenHeight)
end;

procedure SetAttribute(attribute: LongInt);
  // ANSI numbers its colours with red and blue exchanged.
  const Colours: array[0..7] of Char = '04261537';
begin
  TextAttr := attribute;
  if not IsOnScreen then Exit;
  Control('0m');
  if attribute = LightGray then Exit;
  if attribute and 8 <> 0 then Control('9' + Colours[attribute and 7] + 'm')
  else Control('3' + Colours[attribute and 7] + 'm');
  Control('4' + Colours[(attribute shr 4) and 7] + 'm');
  if attribute and Blink <> 0 then Control('5m')
end;

const NoKey = -1;
const NoKeyboard = -2;

// Keys that have been typed but not yet read. A special key is #0 and then its scan code.
var PendingKeys: string[3];

// The scan code for an escape sequence whose first two bytes have been read.
function ScanCode: Char;
  const Letters = 'ABCDHFPQRS';
  const LetterCodes = #72#80#77#75#71#79#59#60#61#62;
  const NumberCodes: array[0..24] of Byte =
    (0, 71, 82, 83, 79, 73, 81, 71, 79, 0, 0, 59, 60, 61, 62, 63, 0, 64, 65, 66, 67, 68, 0, 133, 134);
  var key, number: LongInt;
begin
  number := 0;
  key := SysKey(0);
  while IsDigit(key) do
  begin
    number := Clamp(number * 10 + key - Ord('0'), 0, 100);
    key := SysKey(0)
  end;
  while IsDigit(key) or (key = Ord(';')) do key := SysKey(0);
  if Pos(Chr(key), Letters) > 0 then Exit(CharAt(LetterCodes, Pos(Chr(key), Letters) - 1));
  if number <= High(NumberCodes) then Result := Chr(NumberCodes[number]) else Result := #0
end;

// Looks for a key unless one is pending; false if standard input is not a keyboard.
function PollKeyboard(waits: Boolean): Boolean;
  var key: LongInt;
begin
  if Length(PendingKeys) > 0 then Exit(True);
  if RecordOf(Input)^.Medium <> Console then Exit(False);
  if IsOnScreen then FlushConsole;
  key := SysKey(Ord(waits));
  Result := (key <> NoKeyboard) and not (waits and (key = NoKey));
  if key < 0 then Exit;
  if key = LineFeed then key := CarriageReturn;
  if key = 127 then key := 8;
  PendingKeys := Chr(key);
  if key <> Escape then Exit;
  key := SysKey(0);
  if (key = Ord('[')) or (key = Ord('O')) then PendingKeys := #0 + ScanCode
  else if key >= 0 then PendingKeys := PendingKeys + Chr(key)
end;
