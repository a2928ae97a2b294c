{$mode objfpc}{$H+}
type Node = record text: String; parts: array of String end;
var round: Integer; p: ^Node; total: Int64 = 0;

function Made(size: Integer): Node;
begin
  Result.text := StringOfChar('x', size);
  SetLength(Result.parts, 2);
  Result.parts[1] := Result.text + 'y'
end;

function Weight(n: Node): Integer;
begin Result := Length(n.parts[1]) end;

begin
  for round := 1 to 3000 do
  begin
    New(p);
    p^ := Made(1000000);
    total += Weight(p^);
    Dispose(p)
  end;
  WriteLn(total)
end.
