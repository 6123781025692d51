; A program that does not start at its first byte.
	ORG	5000H
	HLT
entry:	MVI	A,42H
	RET
	END	entry
