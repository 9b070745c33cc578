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
-0.30000000000000004 1.2987767398822199
0.7 1.2791477868442007
1.7 1.6939536162622908
2.7 1.6209528556834825
3.7 1.7652526598285594
4.7 1.7219082772525647
5.7 2.230418967083125
6.7 1.7468894652814981
7.7 2.4137908152088703
END
$series1 << END
-0.1 12.266007178696533
0.9 5.275814677805496
1.9 18.078952833306456
2.9 17.986763755799277
3.9 8.322836004614707
4.9 18.323500792524385
5.9 28.498752168390503
6.9 25.719334310808822
7.9 30.143646196819397
END
$series2 << END
0.1 18.898753277883728
1.1 6.64889992548551
2.1 25.78107477866198
3.1 16.190323020821396
4.1 39.34883550238763
5.1 25.4356177464153
6.1 61.761978731266765
7.1 23.32710983068613
8.1 30.012243513636648
END
$series3 << END
0.30000000000000004 1832.7916131695024
1.3 1736.0058696997462
2.3 822.4287300616529
3.3 411.8749547389535
4.3 331.6936376519985
5.3 547.21135780434
6.3 278.4670344963769
7.3 203.7899118599509
8.3 297.24000762703844
END
plot $series0 using 1:2 with boxes fill solid 0.85 noborder lc rgb '#0072B2' title 'freivalds', \
     $series1 using 1:2 with boxes fill solid 0.85 noborder lc rgb '#56B4E9' title 'blocked check', \
     $series2 using 1:2 with boxes fill solid 0.85 noborder lc rgb '#E69F00' title 'peer''s check', \
     $series3 using 1:2 with boxes fill solid 0.85 noborder lc rgb '#D55E00' title 'peer multiplies'
