// The heap's blocks. They have no header: all the blocks of a page have one size, which the page table knows.
// Free blocks of each small size form a list, linked through their first four bytes. A large block is a run of pages.

const LargestExact = 256;
const LargestSmall = 8192;
const LargestBlock = 2147000000;

// Indexed by size div 8.
var FreeBlocks: array[0..LargestSmall div 8] of LongInt;

function Allocate(size: LongInt; line: SourceLine): Pointer;
  var block: LongInt;
begin
  if (size >= 0) and (size <= LargestExact) then
  begin
    block := FreeBlocks[(size + 7) shr 3];
    if block <> 0 then
    begin
      FreeBlocks[(size + 7) shr 3] := PLongInt(Pointer(block))^;
      PLongInt(Pointer(block))^ := 0;
      Exit(Pointer(block))
    end
  end;
  Result := AllocateRounded(size, line)
end;

function AllocateRounded(size, line: LongInt): Pointer;
  var step, block: LongInt;
begin
  if (size < 0) or (size > LargestBlock) then Fail('out of memory', line);
  if size > LargestSmall then
  begin
    size := (size + PageSize - 1) and -PageSize;
    Exit(Pointer(TakePages(size shr PageShift, size, line)))
  end;
  // Above the exact sizes there are four to each doubling.
  step := 8;
  if size > LargestExact then
    while step * 8 < size do step := step * 2;
  if size = 0 then size := step;
  size := (size + step - 1) and -step;
  if FreeBlocks[size shr 3] = 0 then CarvePage(size, line);
  block := FreeBlocks[size shr 3];
  FreeBlocks[size shr 3] := PLongInt(Pointer(block))^;
  PLongInt(Pointer(block))^ := 0;
  Result := Pointer(block)
end;

procedure CarvePage(size, line: LongInt);
  var block, last: LongInt;
begin
  block := TakePages(1, size, line);
  FreeBlocks[size shr 3] := block;
  last := block + PageSize - 2 * size;
  while block <= last do
  begin
    PLongInt(Pointer(block))^ := block + size;
    Inc(block, size)
  end;
  PLongInt(Pointer(block))^ := 0
end;

// The bytes that the block can hold; 0 if it is not on the heap.
function BlockSize(p: Pointer): LongInt;
begin
  Result := Pages[LongInt(p) shr PageShift].BlockSize
end;

procedure Free(p: Pointer);
  var size: LongInt;
begin
  size := Pages[LongInt(p) shr PageShift].BlockSize;
  if (size > 0) and (size <= LargestSmall) then
  begin
    PLongInt(p)^ := FreeBlocks[size shr 3];
    FreeBlocks[size shr 3] := LongInt(p)
  end
  else
    FreeLarge(p, size)
end;

procedure FreeLarge(p: Pointer; size: LongInt);
begin
  if p = nil then Exit;
  if size = 0 then Fail('the pointer to be freed is not to a variable on the heap', 0);
  ReturnPages(LongInt(p) shr PageShift, size shr PageShift)
end;
