. The source of instructions.obj, which SicTools assembled. It has the instructions and modes that nanoc does not write.
TOUR     START   4096
FIRST   +LDB    #TABLE
         BASE    TABLE
         LDX    #0
NEXT     LDCH    TABLE,X
         WD      DEVICE
         TIX    #5
         JLT     NEXT
         LDA     MIXED
         SHIFTL  A,8
         JSUB    SHOW
         LDA    #100
         FLOAT
         STF     REAL
         MULF    REAL
         ADDF    REAL
         LDA    #8
         STF     REAL
         FLOAT
         STF     EIGHT
         LDF     REAL
         DIVF    EIGHT
         SUBF    EIGHT
         COMPF   REAL
         JGT     HALT
         FIX
         SUB    #1189
         JSUB    SHOW
         COMP   #0
         STSW    REAL
         LDA     REAL
         SHIFTR  A,1
         ADD    #2
         JSUB    SHOW
         STB     REAL
         LDCH   @REAL
         JSUB    SHOW
        +LDCH    FAR
         JSUB    SHOW
         LDCH    BEYOND
         JSUB    SHOW
         LDA    #10
         JSUB    SHOW
HALT     J       HALT
SHOW     WD      DEVICE
         RSUB
DEVICE   BYTE    X'01'
MIXED    BYTE    C' xy'
REAL     RESB    6
EIGHT    RESB    6
         RESB    3000
TABLE    BYTE    C'SIC/XE'
         RESB    5000
BEYOND   BYTE    C'!'
         RESB    40000
FAR      BYTE    C'?'
         END     FIRST
