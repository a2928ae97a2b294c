// Reference counts, for long strings and dynamic arrays. A reference is nil, or the address just past a header,
// which is therefore PCountedHeader(reference)[-1].
// A shape is nil or points to n and then n triples (offset, count, stride) that locate the references in a variable.

type CountedHeader = record
  Shape, ElementSize: LongInt;  // of one element
  References, Count: LongInt
  end;
type PCountedHeader = ^CountedHeader;

const HeaderSize = 16;

function CountOf(reference: Pointer): LongInt;
begin
  if reference = nil then Result := 0 else Result := PCountedHeader(reference)[-1].Count
end;

// Makes target hold a reference that is already counted, and gives up the one it held.
procedure Replace(var target: Pointer; source: Pointer);
  var old: Pointer;
  var header: PCountedHeader;
begin
  old := target;
  target := source;
  if old = nil then Exit;
  header := PCountedHeader(old) - 1;
  Dec(header^.References);
  if header^.References = 0 then
  begin
    if header^.Shape <> 0 then ReleaseElements(old, header^.Count, header^.ElementSize, Pointer(header^.Shape));
    Free(header)
  end
end;

procedure AssignReference(var target: Pointer; source: Pointer);
begin
  if source <> nil then Inc(PCountedHeader(source)[-1].References);
  Replace(target, source)
end;

procedure Retain(variable, shape: Pointer);
  var triple: PLongInt;
  var reference: Pointer;
  var i, j: LongInt;
begin
  if shape = nil then Exit;
  triple := PLongInt(shape) + 1;
  for i := 1 to PLongInt(shape)^ do
  begin
    for j := 0 to triple[1] - 1 do
    begin
      reference := PPointer(PChar(variable) + triple[0] + j * triple[2])^;
      if reference <> nil then Inc(PCountedHeader(reference)[-1].References)
    end;
    triple := triple + 3
  end
end;

procedure Release(variable, shape: Pointer);
  var triple: PLongInt;
  var i, j: LongInt;
begin
  if shape = nil then Exit;
  triple := PLongInt(shape) + 1;
  for i := 1 to PLongInt(shape)^ do
  begin
    for j := 0 to triple[1] - 1 do Replace(PPointer(PChar(variable) + triple[0] + j * triple[2])^, nil);
    triple := triple + 3
  end
end;

procedure RetainElements(first: Pointer; count, size: LongInt; shape: Pointer);
  var i: LongInt;
begin
  if shape <> nil then
    for i := 0 to count - 1 do Retain(PChar(first) + i * size, shape)
end;

procedure ReleaseElements(first: Pointer; count, size: LongInt; shape: Pointer);
  var i: LongInt;
begin
  if shape <> nil then
    for i := 0 to count - 1 do Release(PChar(first) + i * size, shape)
end;

// The old value is released last, since the source may be part of it.
procedure CopyCounted(target, source: Pointer; size: LongInt; shape: Pointer);
  var old: Pointer;
begin
  Retain(source, shape);
  old := Allocate(size, 0);
  CopyBytes(old, target, size);
  CopyBytes(target, source, size);
  Release(old, shape);
  Free(old)
end;
