{$mode objfpc}{$H+}
uses SysUtils;
type
  Row = array of Integer;
  Vector = record x, y: Double end;
  Test = function(n: Integer): Boolean;
  Day = (Mon, Tue, Wed);
var a, b: Row; grid: array of array of String; v: Vector; d: Day; n: Integer;

operator + (p, q: Vector) r: Vector;
begin r.x := p.x + q.x; r.y := p.y + q.y end;

function Total(const numbers: array of Integer; start: Integer = 100): Integer; overload;
var n: Integer;
begin Result := start; for n in numbers do Result += n end;

function Total(const word: String): Integer; overload;
begin Result := Length(word) end;

function IsEven(n: Integer): Boolean;
begin Exit(n mod 2 = 0) end;

function Kept(numbers: Row; wanted: Test): Row;
var n: Integer;
begin
  Result := nil;
  for n in numbers do if wanted(n) then Insert(n, Result, Length(Result))
end;

begin
  SetLength(a, 5);
  for n := 0 to High(a) do a[n] := n * n;
  b := a; b[0] := 8; WriteLn(a[0]);
  b := Copy(a, 1, 3); b[0] := -1; Delete(a, 4, 1);
  WriteLn(Total(a), ' ', Total(b, 0), ' ', Total([1, 2]), ' ', Total(a[1..2]), ' ', Total('four'));
  for n in Kept(a, @IsEven) do Write(n, ' ');
  WriteLn(High(Kept(nil, @IsEven)));
  SetLength(grid, 2, 3); grid[1, 2] := 'corner'; SetLength(grid[1], 4);
  WriteLn(grid[1][2], Length(grid[0]), Length(grid[1]), '[', grid[1, 3], ']');
  v.x := 1.5; v.y := -2; v := v + v + v;
  WriteLn(Format('%.1f %s %d %s', [v.x, 'and', Round(v.y), 'c']));
  for d in Day do if d in [Mon, Wed] then Write(d:5);
  WriteLn
end.
