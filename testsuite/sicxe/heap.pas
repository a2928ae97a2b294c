{$mode objfpc}{$H+}
program Heap;
type
  Link = ^Node;
  Node = record key: LongInt; left, right: Link end;
var
  root: Link;
  blocks: array[1..20] of PChar;
  numbers: array of LongInt;
  text: string;
  round, i, total: LongInt;

procedure Add(var tree: Link; key: LongInt);
begin
  if tree = nil then begin New(tree); tree^.key := key; tree^.left := nil; tree^.right := nil end
  else if key < tree^.key then Add(tree^.left, key)
  else Add(tree^.right, key)
end;

function Fell(tree: Link; depth: LongInt): LongInt;
begin
  if tree = nil then Exit(0);
  Result := Fell(tree^.left, depth + 1) + depth * tree^.key + Fell(tree^.right, depth + 1);
  Dispose(tree)
end;

begin
  for round := 1 to 3 do
  begin
    root := nil;
    for i := 1 to 50 do Add(root, i * round * 37 mod 101);
    WriteLn(Fell(root, 1))
  end;
  // Only blocks that have merged again have room for the next round's.
  for round := 1 to 5 do
  begin
    for i := 1 to 20 div round do begin GetMem(blocks[i], 15000 * round); blocks[i][15000 * round - 1] := Chr(64 + i) end;
    for i := 1 to 20 div round do Write(blocks[i][15000 * round - 1]);
    for i := 1 to 20 div round do if Odd(i) then FreeMem(blocks[i]);
    for i := 1 to 20 div round do if not Odd(i) then FreeMem(blocks[i]);
    WriteLn
  end;
  total := 0;
  for i := 1 to 100 do begin SetLength(numbers, i); numbers[i - 1] := i * i; text := text + Chr(97 + i mod 26) end;
  for i in numbers do Inc(total, i);
  WriteLn(total, ' ', Length(text), ' ', Copy(text, 95))
end.
