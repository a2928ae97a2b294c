// A heap in one array. Each block has its size in the word before it, and a free one starts with a link to the next.
// Small free blocks are listed by size. Large ones are listed by address, and merge with their neighbours.

const LargestBlock = 327680;
const LargestListed = 256;
const SizeField = 4;

var HeapSpace: array[0..LargestBlock - 1] of Byte;
var HeapUsed: LongInt;
var SmallFree: array[0..LargestListed div 4] of LongInt;
var LargeFree: LongInt;

function SizeOfBlock(block: LongInt): PLongInt;
begin
  Result := Pointer(block - SizeField)
end;

// The first large free block that holds so many bytes, less any large block that is left over; or 0.
function TakeLarge(size: LongInt): LongInt;
  var link: PLongInt;
  var spare: LongInt;
begin
  link := @LargeFree;
  while (link^ <> 0) and (SizeOfBlock(link^)^ < size) do link := Pointer(link^);
  Result := link^;
  if Result = 0 then Exit;
  spare := SizeOfBlock(Result)^ - size - SizeField;
  if spare > LargestListed then
  begin
    SizeOfBlock(Result)^ := spare;
    Inc(Result, spare + SizeField);
    SizeOfBlock(Result)^ := size
  end
  else
    link^ := PLongInt(Pointer(Result))^
end;

procedure MergeWithNext(block: LongInt);
  var next: LongInt;
begin
  next := PLongInt(Pointer(block))^;
  if next <> block + SizeOfBlock(block)^ + SizeField then Exit;
  Inc(SizeOfBlock(block)^, SizeOfBlock(next)^ + SizeField);
  PLongInt(Pointer(block))^ := PLongInt(Pointer(next))^
end;

procedure ReturnLarge(block: LongInt);
  var link: PLongInt;
begin
  link := @LargeFree;
  while (link^ <> 0) and (link^ < block) do link := Pointer(link^);
  PLongInt(Pointer(block))^ := link^;
  link^ := block;
  MergeWithNext(block);
  if link <> @LargeFree then MergeWithNext(LongInt(link))
end;

function Allocate(size: LongInt; line: SourceLine): Pointer;
  var block: LongInt;
begin
  if (size < 0) or (size > LargestBlock) then Fail('out of memory', line);
  size := (size + 3 + Ord(size = 0)) and -4;
  if (size <= LargestListed) and (SmallFree[size div 4] <> 0) then
  begin
    block := SmallFree[size div 4];
    SmallFree[size div 4] := PLongInt(Pointer(block))^
  end
  else
    block := TakeLarge(size);
  if block = 0 then
  begin
    if HeapUsed + SizeField + size > LargestBlock then Fail('out of memory', line);
    block := LongInt(@HeapSpace) + HeapUsed + SizeField;
    Inc(HeapUsed, SizeField + size);
    SizeOfBlock(block)^ := size
  end;
  Result := Pointer(block);
  PLongInt(Result)^ := 0
end;

function BlockSize(p: Pointer): LongInt;
  var offset: LongInt;
begin
  offset := LongInt(p) - LongInt(@HeapSpace);
  if (offset > 0) and (offset < HeapUsed) then Result := SizeOfBlock(LongInt(p))^ else Result := 0
end;

procedure Free(p: Pointer);
  var size: LongInt;
begin
  if p = nil then Exit;
  size := BlockSize(p);
  if size <= 0 then Fail('the pointer to be freed is not to a variable on the heap', 0);
  if size > LargestListed then
    ReturnLarge(LongInt(p))
  else
  begin
    PLongInt(p)^ := SmallFree[size div 4];
    SmallFree[size div 4] := LongInt(p)
  end
end;

function OwnRoom(reference: Pointer): LongInt;
begin
  if (reference = nil) or (PCountedHeader(reference)[-1].References > 1) then Exit(-1);
  Result := BlockSize(PChar(reference) - HeaderSize) - HeaderSize - 1
end;

function Grow(bytes: LongInt): Pointer;
begin
  Result := Allocate(bytes, 0)
end;

// Memory has 16 stretches of 64 KB, and a few more on the interpreter.
var Shadows: array[0..31] of PByte;
