set encoding utf8
set border 3
set tics nomirror out
set grid lt 1 lc rgb '#E6E6E6'
set errorbars 0.5
set pointsize 0.6
set pointintervalbox 0.01
set key above horizontal Left reverse samplen 2
set xlabel 'flipped bit of a float64, from the lowest to the sign'
set ylabel 'rate of objections'
set yrange [-0.05:1.05]
set key maxcols 3
$series0 << END
3 0
7 0
11 0.016666666666666666
15 0.9666666666666667
19 0.9833333333333333
23 1
27 1
31 1
35 1
39 1
43 1
47 1
51 1
55 1
59 1
63 1
END
$series1 << END
3 0
7 0
11 0
15 0
19 0
23 0
27 0
31 0
35 0.13333333333333333
39 0.8
43 1
47 1
51 1
55 1
59 1
63 1
END
$series2 << END
3 0
7 0
11 0.5333333333333333
15 0.9833333333333333
19 0.9833333333333333
23 1
27 1
31 1
35 1
39 1
43 1
47 1
51 1
55 1
59 1
63 1
END
$series3 << END
3 0
7 0
11 0.4166666666666667
15 0.95
19 0.95
23 1
27 1
31 1
35 1
39 1
43 1
47 1
51 1
55 1
59 1
63 1
END
$series4 << END
3 0
7 0
11 0.5333333333333333
15 0.9833333333333333
19 0.9833333333333333
23 1
27 1
31 1
35 1
39 1
43 1
47 1
51 1
55 1
59 1
63 1
END
plot $series0 using 1:2 with linespoints lw 1.5 pt 7 lc rgb '#0072B2' title 'ours', \
     $series1 using 1:2 with linespoints lw 1.5 pt 7 lc rgb '#EE3377' title 'allclose', \
     $series2 using 1:2 with linespoints lw 1.5 pt 5 lc rgb '#004488' title 'calibrated 0/1', \
     $series3 using 1:2 with linespoints lw 1.5 pt 9 lc rgb '#997700' title 'calibrated Gaussian', \
     $series4 using 1:2 with linespoints lw 1.5 pt 13 lc rgb '#33BBEE' title 'calibrated checksums'
