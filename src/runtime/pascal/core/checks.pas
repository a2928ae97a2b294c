// What the compiler calls when one of its run-time checks fails.

procedure NilPointer(line: LongInt);
begin
  Fail('the pointer is nil', line)
end;

procedure NilRoutine(line: LongInt);
begin
  Fail('the procedure variable is nil', line)
end;

procedure OutOfRange(line: LongInt);
begin
  Fail('value out of range', line)
end;

procedure Overflow(line: LongInt);
begin
  Fail('integer overflow', line)
end;

procedure RealOverflow(line: LongInt);
begin
  Fail('real overflow', line)
end;

procedure RealTooLarge(line: LongInt);
begin
  Fail('the real is too large for an integer', line)
end;

procedure NegativeRoot(line: LongInt);
begin
  Fail('square root of a negative number', line)
end;

procedure NegativeModulus(line: LongInt);
begin
  Fail('mod by a negative number', line)
end;

procedure NoCaseLabel(line: LongInt);
begin
  Fail('no label of the case statement has this value', line)
end;

procedure WrongVariant(line: LongInt);
begin
  Fail('the field is not in the active variant', line)
end;
