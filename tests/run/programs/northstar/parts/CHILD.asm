; A program for another to load and call.
	ORG	6000H
	MVI	B,'*'
	XRA	A
	JMP	COUT
	END
