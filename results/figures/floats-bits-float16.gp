set encoding utf8
set border 3
set tics nomirror out
set grid lt 1 lc rgb '#E6E6E6'
set errorbars 0.5
set pointsize 0.6
set pointintervalbox 0.01
set key above horizontal Left reverse samplen 2
set xlabel 'flipped bit of a float16, from the lowest to the sign'
set ylabel 'rate of objections'
set yrange [-0.05:1.05]
set key maxcols 3
$series0 << END
0 0
1 0.05
2 0.23333333333333334
3 0.5333333333333333
4 0.7333333333333333
5 0.8833333333333333
6 0.9
7 0.95
8 1
9 1
10 0.9666666666666667
11 0.9833333333333333
12 1
13 0.9833333333333333
14 1
15 1
END
$series2 << END
0 0
1 0
2 0
3 0
4 0.11666666666666667
5 0.5166666666666667
6 0.6
7 0.7833333333333333
8 0.95
9 0.95
10 0.9666666666666667
11 0.9833333333333333
12 1
13 0.9833333333333333
14 0.9833333333333333
15 1
END
$series3 << END
0 0
1 0
2 0
3 0.016666666666666666
4 0
5 0.2
6 0.36666666666666664
7 0.6
8 0.65
9 0.8833333333333333
10 0.9
11 0.9166666666666666
12 0.9666666666666667
13 0.9
14 0.9833333333333333
15 0.9333333333333333
END
$series4 << END
0 0
1 0
2 0
3 0
4 0.05
5 0.48333333333333334
6 0.5833333333333334
7 0.75
8 0.9166666666666666
9 0.95
10 0.9666666666666667
11 0.9833333333333333
12 1
13 0.95
14 1
15 1
END
plot $series0 using 1:2 with linespoints lw 1.5 pt 7 lc rgb '#0072B2' title 'ours', \
     $series2 using 1:2 with linespoints lw 1.5 pt 7 lc rgb '#EE3377' title 'calibrated 0/1', \
     $series3 using 1:2 with linespoints lw 1.5 pt 5 lc rgb '#004488' title 'calibrated Gaussian', \
     $series4 using 1:2 with linespoints lw 1.5 pt 9 lc rgb '#997700' title 'calibrated checksums'
