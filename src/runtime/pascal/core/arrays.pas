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

// Replaces some elements by others, which may come from the array itself. A place outside the array is its nearest end.
procedure SpliceArray(var a: Pointer; start, removed: LongInt; source: Pointer; added, size: LongInt;
  shape: Pointer; line: LongInt);
  var spliced: PChar;
  var count: LongInt;
begin
  if (removed > 0) and (start < 0) then Exit;
  start := Clamp(start, 0, CountOf(a));
  removed := Clamp(removed, 0, CountOf(a) - start);
  count := CountOf(a) - removed + added;
  spliced := nil;
  if count > 0 then
  begin
    spliced := NewElements(count, size, shape, Int64(count) * size, line);
    CopyBytes(spliced, a, start * size);
    CopyBytes(spliced + start * size, source, added * size);
    CopyBytes(spliced + (start + added) * size, PChar(a) + (start + removed) * size, (count - start - added) * size);
    RetainElements(spliced, count, size, shape)
  end;
  Replace(a, spliced)
end;
