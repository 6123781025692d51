; An overlay that shows how often it has run since it was loaded.
	ORG	OVRLY
	DB	'Away'
	LDA	count
	INR	A
	STA	count
	JMP	WH1
count:	DB	'0'
	END
