// Dynamic arrays. Every block has a byte to spare after its elements, for the #0 that ends a string.

// A reference to count elements, not yet set, in a block with room for at least that many bytes.
function NewElements(count, size: LongInt; shape: Pointer; room: Int64; line: LongInt): Pointer;
  var header: PCountedHeader;
begin
  if room > LargestBlock then Fail('out of memory', line);
  header := PCountedHeader(Allocate(HeaderSize + room + 1, line));
  header^.Shape := LongInt(shape);
  header^.ElementSize := size;
  header^.References := 1;
  header^.Count := count;
  Result := PChar(header) + HeaderSize
end;

// The bytes that can be used in place: none if the block is shared.
function OwnRoom(reference: Pointer): LongInt;
begin
  if (reference = nil) or (PCountedHeader(reference)[-1].References > 1) then Exit(-1);
  Result := Pages[(LongInt(reference) - HeaderSize) shr PageShift].BlockSize - HeaderSize - 1
end;

// Growing by at least a half keeps the cost of many small steps linear.
function RoomToGrow(old, wanted: Int64): Int64;
begin
  Result := old + old shr 1;
  if (wanted <= old) or (wanted > Result) or (Result > LargestBlock div 4) then Result := wanted
end;

procedure ResizeArray(var a: Pointer; count, size: LongInt; shape: Pointer; line: SourceLine);
  var kept, room: LongInt;
  var bytes: Int64;
  var moved: Pointer;
begin
  if count < 0 then Fail('the length of an array is negative', line);
  if count = 0 then
  begin
    Replace(a, nil);
    Exit
  end;
  bytes := Int64(count) * size;
  kept := Clamp(CountOf(a), 0, count);
  room := OwnRoom(a);
  if (bytes <= room) and (room div 4 <= bytes + LargestExact) then
  begin
    ReleaseElements(PChar(a) + bytes, CountOf(a) - count, size, shape);
    PCountedHeader(a)[-1].Count := count
  end
  else
  begin
    moved := NewElements(count, size, shape, RoomToGrow(Int64(kept) * size, bytes), line);
    CopyBytes(moved, a, kept * size);
    RetainElements(moved, kept, size, shape);
    Replace(a, moved)
  end;
  FillBytes(PChar(a) + kept * size, (count - kept) * size, 0)
end;

procedure SliceArray(var target: Pointer; source: Pointer; start, count, size: LongInt; shape: Pointer);
  var slice: Pointer;
begin
  if (start < 0) and (count > 0) then
  begin
    Inc(count, start);
    start := 0
  end;
  slice := nil;
  if (count > 0) and (start < CountOf(source)) then
  begin
    count := Clamp(count, 0, CountOf(source) - start);
    slice := NewElements(count, size, shape, count * size, 0);
    CopyBytes(slice, PChar(source) + start * size, count * size);
    RetainElements(slice, count, size, shape)
  end;
  Replace(target, slice)
end;

// Makes the nil reference a dynamic array with a copy of the elements.
procedure CopyElements(var target: Pointer; first: Pointer; count, size: LongInt; shape: Pointer; line: LongInt);
begin
  if count <= 0 then Exit;
  target := NewElements(count, size, shape, count * size, line);
  if IsIso and IsChecking then CopyTracked(LongInt(target), LongInt(first), count * size)
  else CopyBytes(target, first, count * size);
  RetainElements(target, count, size, shape)
end;

// As insert, with count elements that may be part of the array itself. The place counts from 0 and is clamped.
procedure InsertElements(var a: Pointer; first: Pointer; count: LongInt; place: Int64; size: LongInt; shape: Pointer);
  var old, before: LongInt;
  var joined: PChar;
begin
  if count <= 0 then Exit;
  old := CountOf(a);
  before := Clamp(place, 0, old) * size;
  joined := PChar(NewElements(old + count, size, shape, (Int64(old) + count) * size, 0));
  CopyBytes(joined, a, before);
  CopyBytes(joined + before, first, count * size);
  CopyBytes(joined + before + count * size, PChar(a) + before, old * size - before);
  RetainElements(joined, old + count, size, shape);
  Replace(a, joined)
end;

// As delete: nothing happens if the start is outside the array.
procedure DeleteElements(var a: Pointer; start, count: Int64);
  var gap: PChar;
  var old, size: LongInt;
  var shape: Pointer;
begin
  old := CountOf(a);
  if (start < 0) or (start >= old) or (count <= 0) then Exit;
  count := Clamp(count, 0, old - start);
  size := PCountedHeader(a)[-1].ElementSize;
  shape := Pointer(PCountedHeader(a)[-1].Shape);
  ResizeArray(a, old, size, shape, 0);
  gap := PChar(a) + start * size;
  ReleaseElements(gap, count, size, shape);
  CopyBytes(gap, gap + count * size, (old - start - count) * size);
  PCountedHeader(a)[-1].Count := old - count;
  if count = old then Replace(a, nil)
end;
