{$mode objfpc}
type TShape = class
  procedure Draw;
end;
begin end.
