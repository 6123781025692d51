; A faulty instruction keeps its length.
	MOV	A
	MVI	Q,1
	MVI	A,300
	LXI	C,5
	JMP	5+
	JMP	1/0
	RST	1
	FOO	1
X	DB	X
	END
