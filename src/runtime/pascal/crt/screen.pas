// The cursor and the window, on a screen of 80 by 25. Nothing is printed unless the output is a terminal.

const ScreenWidth = 80;
const ScreenHeight = 25;

// The window's corners: from 1, and as rows and columns from 0 in the two bytes of a word.
const WindMinX: LongInt = 1;
const WindMinY: LongInt = 1;
const WindMaxX: LongInt = 80;
const WindMaxY: LongInt = 25;
const WindMin: Word = 0;
const WindMax: Word = $184F;

procedure Window(left, top, right, bottom: LongInt);
begin
  if (left < 1) or (top < 1) or (left > right) or (top > bottom) or (right > ScreenWidth) or (bottom > ScreenHeight) then
    Exit;
  WindMinX := left;
  WindMinY := top;
  WindMaxX := right;
  WindMaxY := bottom;
  WindMin := (top - 1) * 256 + left - 1;
  WindMax := (bottom - 1) * 256 + right - 1;
  if (left > 1) and IsOnScreen then WindowIndent := #27'[' + Spelled(left - 1) + 'C' else WindowIndent := '';
  MoveCursor(1, 1)
end;

// Without a window the terminal's own size is the limit.
procedure GotoXY(x, y: LongInt);
begin
  if (x >= 1) and (y >= 1) and (IsWholeScreen or ((x <= WindowWidth) and (y <= WindowHeight))) then MoveCursor(x, y)
end;

function WhereX: Byte;
begin
  Result := RecordOf(Output)^.Column mod WindowWidth + 1
end;

function WhereY: Byte;
begin
  Result := Clamp(RecordOf(Output)^.Lines + 1, 1, WindowHeight)
end;

procedure ClrScr;
  var y: LongInt;
begin
  if IsWholeScreen then
    Control('2J')
  else
    for y := 1 to WindowHeight do
    begin
      MoveCursor(1, y);
      ClrEol
    end;
  MoveCursor(1, 1)
end;

procedure ClrEol;
begin
  if WindMaxX = ScreenWidth then Control('K') else Control(Spelled(WindowWidth - WhereX + 1) + 'X')
end;

procedure InsLine;
begin
  Control('L')
end;

procedure DelLine;
begin
  Control('M')
end;

procedure CursorOn;
begin
  Control('?25h')
end;

procedure CursorOff;
begin
  Control('?25l')
end;

procedure CursorBig;
begin
  CursorOn
end;

const BW40 = 0;
const CO40 = 1;
const BW80 = 2;
const CO80 = 3;
const C40 = 1;
const C80 = 3;
const Mono = 7;
const Font8x8 = 256;
const LastMode: Word = 3;

// A terminal has one mode, so this only starts afresh.
procedure TextMode(mode: Word);
begin
  LastMode := mode;
  Window(1, 1, ScreenWidth, ScreenHeight);
  NormVideo;
  ClrScr
end;

procedure AssignCrt(var f: Text);
begin
  Assign(f, '')
end;

// Switches that meant something under DOS. They may be set, and change nothing.
const CheckBreak: Boolean = True;
var CheckEof: Boolean;
var CheckSnow: Boolean;
var DirectVideo: Boolean;
