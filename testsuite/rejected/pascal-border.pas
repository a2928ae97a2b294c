library border;
type
  Point = record x, y: longint end;
  Link = ^Cell;
  Cell = record next: Link end;
procedure Draw(p: Point); cdecl; external;
function Title: string; external name 'title';
procedure Walk(var c: Cell); external;
procedure Odd1; external name 'two words';
procedure Sum(const a: array of longint); cdecl; begin end;
procedure Log(var f: text); public; begin end;
procedure One; public name 'same'; begin end;
procedure Two; public name 'same'; begin end;
var v: longint;
exports Sum, v, missing;
end.
