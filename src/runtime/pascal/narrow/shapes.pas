// Where a variable's counted references are. The compiler writes that table with the low byte of each number first.

function ShapeNumber(shape: PByte; nth: LongInt): LongInt;
begin
  Result := shape[4 * nth] + 256 * (shape[4 * nth + 1] + 256 * shape[4 * nth + 2])
end;

// The place of a reference. Each run has an offset, a count and a stride.
function ReferenceIn(variable, shape: Pointer; run, nth: LongInt): PPointer;
begin
  Result := PPointer(PChar(variable) + ShapeNumber(shape, 3 * run + 1) + nth * ShapeNumber(shape, 3 * run + 3))
end;

procedure Retain(variable, shape: Pointer);
  var reference: Pointer;
  var run, nth: LongInt;
begin
  if shape = nil then Exit;
  for run := 0 to ShapeNumber(shape, 0) - 1 do
    for nth := 0 to ShapeNumber(shape, 3 * run + 2) - 1 do
    begin
      reference := ReferenceIn(variable, shape, run, nth)^;
      if reference <> nil then Inc(PCountedHeader(reference)[-1].References)
    end
end;

procedure Release(variable, shape: Pointer);
  var run, nth: LongInt;
begin
  if shape = nil then Exit;
  for run := 0 to ShapeNumber(shape, 0) - 1 do
    for nth := 0 to ShapeNumber(shape, 3 * run + 2) - 1 do Replace(ReferenceIn(variable, shape, run, nth)^, nil)
end;
