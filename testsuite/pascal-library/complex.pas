program ComplexNumbers;
uses UComplex;
var a, b: Complex;

procedure Show(z: Complex);
begin
  Write(z.re:10:6, z.im:10:6, ';')
end;

begin
  a := CInit(0.5, 0.3); b := -2.0; b := b + i;
  Show(a + b); Show(a - b); Show(a * b); Show(a / b); Show(-a); WriteLn(a = b, a = a, _0 = 0.0, CSameValue(a, a / b * b));
  Show(2.5 + a); Show(a - 2.5); Show(2.5 - a); Show(2.5 * a); Show(a / 2.5); Show(2.5 / a); WriteLn;
  Show(a ** b); Show(b ** 2.0); Show(2.0 ** a); Show(Cong(a)); Show(CInv(b)); Show(CSqr(b)); WriteLn(CMod(b):9:6, CArg(b):9:6);
  Show(CExp(b)); Show(CLn(b)); Show(CSqrt(a)); Show(CSqrt(b)); Show(CSqrt(Cong(b))); WriteLn;
  Show(CSin(b)); Show(CCos(b)); Show(CTg(b)); Show(CSh(b)); Show(CCh(b)); Show(CTh(b)); WriteLn;
  Show(CArc_Sin(a)); Show(CCos(CArc_Cos(a))); Show(CArc_Tg(a)); Show(CArg_Sh(a)); Show(CCh(CArg_Ch(a))); Show(CArg_Th(a)); WriteLn;
  WriteLn(CStr(a, 6, 2), '|', CStr(Cong(a), 6, 2), '|', CStr(_0, 0, 1), '|', CStr(a, 9), '|', CStr(b))
end.
