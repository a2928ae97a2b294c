{$mode objfpc}
program Heap;
type
  Entry = record Name: AnsiString; Marks: array of LongInt end;
  Chain = record Rest: array of Entry end;
var
  blocks: array[0..199] of PByte; sizes: array[0..199] of LongInt; i, j, k, spoilt: LongInt;
  a, b: array of Entry; grid: array of array of LongInt; c: Chain; p: PLongInt; words: array[0..3] of Word;
begin
  // Blocks of every kind of size come and go, and none may tread on another.
  RandSeed := 7;
  spoilt := 0;
  for i := 1 to 3000 do
  begin
    k := Random(200);
    if blocks[k] <> nil then
    begin
      if (blocks[k][0] <> k) or (blocks[k][sizes[k] div 2] <> k) or (blocks[k][sizes[k] - 1] <> k) then Inc(spoilt);
      FreeMem(blocks[k])
    end;
    j := 1 shl Random(18);
    sizes[k] := j + Random(j);
    GetMem(blocks[k], sizes[k]);
    FillChar(blocks[k]^, sizes[k], k)
  end;
  WriteLn(spoilt, ' ', sizes[0]);
  p := AllocMem(8); p[0] := 5; ReAllocMem(p, 100000); p[24999] := 6;
  WriteLn(p[0], p[1], p[24999], MemSize(p) >= 100000); FreeMem(p, 100000);
  for i := 0 to 999 do
  begin
    SetLength(a, i + 1);
    Str(i, a[i].Name);
    SetLength(a[i].Marks, i mod 3 + 1);
    a[i].Marks[0] := i
  end;
  b := Copy(a, 998, 10); b[0].Name := 'changed'; b[1].Marks[0] := -1;
  WriteLn(Length(b), a[998].Name, a[999].Marks[0]);
  b := a; SetLength(a, 2); a[0] := b[500]; WriteLn(b[0].Name, a[0].Name, Length(b));
  c.Rest := b; b := nil; a[1] := c.Rest[7]; c.Rest := nil; WriteLn(a[1].Name, Length(a[1].Marks));
  SetLength(grid, 2, 3); grid[1, 2] := 9; SetLength(grid[1], 2); SetLength(grid[1], 3); WriteLn(grid[1, 2]);
  FillWord(words, 4, 258); FillByte(words, 1, 7); Move(words[0], words[1], 4); FillDWord(i, 1, 3);
  WriteLn(words[1], ' ', words[2], ' ', i, CompareByte(words[0], words[2], 2) > 0, IndexByte(words, 8, 2))
end.
