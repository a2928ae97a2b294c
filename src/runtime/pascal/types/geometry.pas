// Points and rectangles. A rectangle leaves out its right and bottom edges.

type TPoint = record
  X, Y: LongInt
  end;
type PPoint = ^TPoint;

type TSize = record
  cx, cy: LongInt
  end;

type TRect = record
  case Boolean of
    False: (Left, Top, Right, Bottom: LongInt);
    True: (TopLeft, BottomRight: TPoint)
  end;
type PRect = ^TRect;

function Point(x, y: LongInt): TPoint;
begin
  Result.X := x;
  Result.Y := y
end;

function Rect(left, top, right, bottom: LongInt): TRect;
begin
  Result.TopLeft := Point(left, top);
  Result.BottomRight := Point(right, bottom)
end;

function Bounds(left, top, width, height: LongInt): TRect;
begin
  Result := Rect(left, top, left + width, top + height)
end;

function PtInRect(const r: TRect; const p: TPoint): Boolean;
begin
  Result := (p.X >= r.Left) and (p.X < r.Right) and (p.Y >= r.Top) and (p.Y < r.Bottom)
end;
