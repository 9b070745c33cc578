set encoding utf8
set border 3
set tics nomirror out
set grid lt 1 lc rgb '#E6E6E6'
set errorbars 0.5
set pointintervalbox 0.01
set key top left Left reverse samplen 2
set xlabel ''
set ylabel 'time, in reads of A, B and C'
set logscale y
set yrange [0.5:]
set xrange [-0.6:9-0.4]
set xtics ('fp31' 0, 'fp61' 1, 'fp16' 2, 'fp254' 3, 'gf2' 4, 'int8' 5, 'z30' 6, 'z256' 7, 'z4096' 8)
set boxwidth 0.2 absolute
set grid noxtics
set key above center horizontal
$series0 << END
-0.30000000000000004 1.3116057945557549
0.7 1.3333563650921028
1.7 2.1480154649657335
2.7 1.5674677121842135
3.7 3.2855831819607824
4.7 1.7912202073669026
5.7 2.7538652379863486
6.7 2.117994415770749
7.7 3.0643696686155195
END
$series1 << END
-0.1 12.166512799738076
0.9 6.069092289477318
1.9 18.808049346333497
2.9 17.118143426823014
3.9 14.043369983969525
4.9 16.316135462681785
5.9 42.93918839408598
6.9 40.19776068038791
7.9 34.58467247637749
END
$series2 << END
0.1 18.33825794797442
1.1 7.256255884759059
2.1 24.514531277673708
3.1 18.65585202161995
4.1 61.25594645731917
5.1 25.68831835356877
6.1 93.01925535345694
7.1 33.960340978424476
8.1 31.819041652520337
END
$series3 << END
0.30000000000000004 2340.4501118529097
1.3 2338.3244465453727
2.3 591.8991854808103
3.3 550.6178967688131
4.3 467.71770092801955
5.3 710.812373578283
6.3 466.1250127280322
7.3 292.3824493370132
8.3 386.8052353440434
END
plot $series0 using 1:2 with boxes fill solid 0.85 noborder lc rgb '#0072B2' title 'freivalds', \
     $series1 using 1:2 with boxes fill solid 0.85 noborder lc rgb '#56B4E9' title 'blocked check', \
     $series2 using 1:2 with boxes fill solid 0.85 noborder lc rgb '#E69F00' title 'peer''s check', \
     $series3 using 1:2 with boxes fill solid 0.85 noborder lc rgb '#D55E00' title 'peer multiplies'
