; Parentheses, LEN and AND each allow a further comparison.
	DW	1=1+(2=2),1=LEN[1=1],(1=1)=(2=2),1<2 AND 2<3
	END
