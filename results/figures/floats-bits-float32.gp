set encoding utf8
set border 3
set tics nomirror out
set grid lt 1 lc rgb '#E6E6E6'
set errorbars 0.5
set pointsize 0.6
set pointintervalbox 0.01
set key above horizontal Left reverse samplen 2
set xlabel 'flipped bit of a float32, from the lowest to the sign'
set ylabel 'rate of objections'
set yrange [-0.05:1.05]
set key maxcols 3
$series0 << END
1 0
3 0
5 0
7 0
9 0
11 0.016666666666666666
13 0.5333333333333333
15 0.8833333333333333
17 0.9833333333333333
19 1
21 1
23 1
25 1
27 1
29 1
31 1
END
$series2 << END
1 0
3 0
5 0
7 0.03333333333333333
9 0.4666666666666667
11 0.8666666666666667
13 0.95
15 0.9833333333333333
17 1
19 1
21 1
23 1
25 1
27 1
29 1
31 1
END
$series3 << END
1 0
3 0
5 0
7 0.016666666666666666
9 0.26666666666666666
11 0.7666666666666667
13 0.8833333333333333
15 0.9333333333333333
17 1
19 0.9833333333333333
21 1
23 1
25 1
27 1
29 1
31 1
END
$series4 << END
1 0
3 0
5 0
7 0
9 0.3
11 0.8333333333333334
13 0.95
15 0.9833333333333333
17 1
19 1
21 1
23 1
25 1
27 1
29 1
31 1
END
plot $series0 using 1:2 with linespoints lw 1.5 pt 7 lc rgb '#0072B2' title 'ours', \
     $series2 using 1:2 with linespoints lw 1.5 pt 7 lc rgb '#EE3377' title 'calibrated 0/1', \
     $series3 using 1:2 with linespoints lw 1.5 pt 5 lc rgb '#004488' title 'calibrated Gaussian', \
     $series4 using 1:2 with linespoints lw 1.5 pt 9 lc rgb '#997700' title 'calibrated checksums'
