; DB drops its bytes after a bad item, where DW writes 0.
	DB	1,Q,300
	DB	1,
	DW	1,,2
	DB	1 2
X	DB	X
	END
