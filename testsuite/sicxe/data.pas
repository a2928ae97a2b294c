program Data;
type
  Point = record tag: Char; x: Integer; y: LongInt; small: ShortInt end;
const
  Primes: array[1..5] of LongInt = (2, 3, -5, 70000, -8388608);
  Halves: array[0..2] of Integer = (-1, 258, 32767);
  Origin: Point = (tag: 'o'; x: -300; y: 123456; small: -7);
var
  points: array[1..3] of Point;
  grid: array[-2..2, 1..3] of LongInt;
  bytes: array[0..7] of Byte;
  total: LongInt;
  i, j: Integer;
  letters: set of Char;
  name: string[20];
  c: Char;

procedure Exchange(var a, b: LongInt);
  var t: LongInt;
begin
  t := a; a := b; b := t
end;

function Sum(depth: Integer): LongInt;
  var own: array[1..2] of LongInt;

  procedure Add(n: LongInt);
  begin
    own[2] := own[2] + n
  end;

begin
  own[1] := depth; own[2] := 0;
  if depth > 0 then Add(Sum(depth - 1));
  Add(own[1]);
  Sum := own[2]
end;

function Odds(n: Integer): Integer; forward;
function Evens(n: Integer): Integer;
begin
  if n = 0 then Evens := 0 else Evens := Odds(n - 1) + n
end;
function Odds(n: Integer): Integer;
begin
  if n = 0 then Odds := 0 else Odds := Evens(n - 1) - n
end;

begin
  for i := 1 to 5 do Write(Primes[i], ' ');
  for i := 0 to 2 do Write(Halves[i], ' ');
  WriteLn;
  for i := 1 to 3 do
  begin
    points[i] := Origin;
    with points[i] do begin x := x * 100 * i; y := y - i; small := small * 20 * i; Inc(tag, i) end;
    WriteLn(points[i].tag, points[i].x:7, points[i].y:7, points[i].small:5)
  end;
  for i := -2 to 2 do for j := 1 to 3 do grid[i, j] := i * 1000 + j;
  total := 1;
  Exchange(grid[-2, 1], total);
  WriteLn(total, ' ', grid[-2, 1], ' ', grid[2, 3], ' ', Sum(100), ' ', Evens(9));
  for i := 0 to 7 do bytes[i] := 250 + i;
  Move(bytes[0], bytes[2], 5);
  Move(bytes[3], bytes[1], 3);
  FillChar(bytes[6], 1, 200);
  for i := 0 to 7 do Write(bytes[i]:4);
  WriteLn;
  letters := ['a'..'e', 'x'] - ['c'];
  name := 'words';
  for c := 'a' to 'z' do if c in letters then name := name + c;
  WriteLn(name, ' ', Length(name), ' ', name < 'wordy', ' ', Copy(name, 4, 4), ' ', Pos('de', name));
  Str(total:7, name);
  Val('-4321', total, i);
  WriteLn('[', name, '] ', total, ' ', i, ' ', Int64(Abs(total)) shr (i + 40))
end.
