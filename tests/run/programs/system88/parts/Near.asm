; An overlay that calls another, and changes every register.
	ORG	OVRLY
	DB	'Near'
	PUSH	PSW
	MVI	A,'('
	CALL	WH1
	CALL	Ovrto
	DB	'Away'
	MVI	A,')'
	CALL	WH1
	POP	PSW
	INR	A
	INX	B
	INX	D
	INX	H
	STC
	RET
	END
