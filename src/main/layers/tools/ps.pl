#!/usr/bin/perl
# Comes first: Windows has a program of this name.
# Adds -o, and -p with a native pid, to Git's ps. Every other call goes to Git's ps unchanged.
use strict;
use warnings;

my $REAL_PS    = '/usr/bin/ps';
my $ON_WINDOWS = $^O =~ /msys|cygwin/;

# For each column: its heading, and its least width, which is negative if it is flush left.
my %COLUMNS = (
    pid     => [ 'PID',     5 ],
    ppid    => [ 'PPID',    5 ],
    pgid    => [ 'PGID',    5 ],
    uid     => [ 'UID',     5 ],
    user    => [ 'USER',    -8 ],
    tty     => [ 'TT',      -8 ],
    state   => [ 'S',       -1 ],
    stat    => [ 'STAT',    -4 ],
    rss     => [ 'RSS',     5 ],
    etime   => [ 'ELAPSED', 11 ],
    etimes  => [ 'ELAPSED', 7 ],
    lstart  => [ 'STARTED', 24 ],
    comm    => [ 'COMMAND', -15 ],
    ucomm   => [ 'COMMAND', -15 ],
    args    => [ 'COMMAND', -27 ],
    command => [ 'COMMAND', -27 ],
    cmd     => [ 'CMD',     -27 ],
);
my %SAME_AS = qw(stat state ucomm comm command args cmd args);

my ( @columns, @pids, @parents, $everyone, $no_headings );
if ( !grep { /\A(?:-[AaefwxW]*o|--format)/ } @ARGV ) {
    exit 0 if print_native_row();
    exec {$REAL_PS} 'ps', @ARGV or fail("$REAL_PS: $!");
}
read_options();
my @processes = selected_processes();
print_table(@processes);
exit( @processes ? 0 : 1 );

# Answers `ps -p PID` for a native pid, with the row that `ps -W` has for it.
sub print_native_row {
    my ($pid) = "@ARGV" =~ /\A-p ?(\d+)\z/;
    return 0 if !$pid || -e "/proc/$pid";
    my $row = windows_rows()->{$pid} or return 0;
    print $row->{heading}, $row->{line};
    return 1;
}

sub read_options {
    while ( defined( my $option = shift @ARGV ) ) {
        if ( $option =~ /\A--no-head(?:ers?|ing)\z/ ) {
            $no_headings = 1;
        }
        elsif ( $option =~ /\A--(format|pid|ppid)(?:=(.*))?\z/s ) {
            add_list( $1, $2 );
        }
        elsif ( $option =~ /\A\d[\d,]*\z/ ) {
            add_list( 'pid', $option );
        }
        elsif ( $option =~ /\A-?([AaewxW]*)(?:([op])(.+)?)?\z/s ) {
            my ( $flags, $letter, $list ) = ( $1, $2, $3 );
            $everyone ||= $flags =~ /[^w]/;
            add_list( $letter eq 'o' ? 'format' : 'pid', $list ) if $letter;
        }
        else {
            fail("the win-hooks stand-in lacks $option together with -o");
        }
    }
    return;
}

sub add_list {
    my ( $kind, $list ) = @_;
    my @items = grep { length } split /[,\s]+/, $list // shift @ARGV // q{};
    fail("a $kind list is missing") if !@items;
    if ( $kind ne 'format' ) {
        fail('process ID list syntax error') if grep { !/\A[1-9]\d*\z/ } @items;
        push @{ $kind eq 'pid' ? \@pids : \@parents }, @items;
        return;
    }
    for my $item (@items) {
        my ( $name, $heading ) = split /=/, $item, 2;
        my $column = $COLUMNS{$name}
          or fail("the win-hooks stand-in lacks the column $name");
        push @columns,
          {
            field   => $SAME_AS{$name} // $name,
            heading => $heading        // $column->[0],
            width   => $column->[1],
          };
    }
    return;
}

sub selected_processes {
    if ( @pids && !@parents && !$everyone ) {
        my %wanted = map { $_ => 1 } @pids;
        return map { msys_process($_) // native_process($_) // () }
          sort { $a <=> $b } keys %wanted;
    }
    opendir my $proc, '/proc' or fail("/proc: $!");
    my @all = map { msys_process($_) // () } grep { /\A\d+\z/ } readdir $proc;
    if ($everyone) {
        my $rows = windows_rows();
        push @all, grep { is_described($_) } map { native_process($_) }
          grep { !$rows->{$_}{msys_pid} } keys %{$rows};
    }
    elsif (@parents) {
        my %is_parent = map { $_ => 1 } @parents;
        my %is_wanted = map { $_ => 1 } @pids;
        @all =
          grep { $is_parent{ $_->{ppid} } || $is_wanted{ $_->{pid} } } @all;
    }
    else {
        my $self = msys_process($$);
        @all =
          grep { $_->{tty} eq $self->{tty} && $_->{uid} == $self->{uid} } @all;
    }
    my @sorted = sort { $a->{pid} <=> $b->{pid} } @all;
    return @sorted;
}

# A process is a hash of its fields. A field that is slow to find is a function.
sub msys_process {
    my ($pid) = @_;
    my ( $name, $rest ) = slurp("/proc/$pid/stat") =~ /[(](.*)[)] (.*)/s
      or return;
    my @stat = split q{ }, $rest;
    my $uid  = ( stat "/proc/$pid" )[4] // return;
    my $args = slurp("/proc/$pid/cmdline") =~ s/\0\z//r =~ tr/\0\n/  /r;
    return {
        pid   => $pid,
        ppid  => $stat[1],
        pgid  => $stat[2],
        state => $stat[0],
        uid   => $uid,
        comm  => $name,
        args  => length $args ? $args : "[$name]",
        user  => sub { scalar getpwuid($uid) // $uid },
        tty   => slurp("/proc/$pid/ctty") =~ m{/dev/(\S+)} ? $1 : '?',
        rss   => sub { $stat[21] * page_size() / 1024 },
        age   => sub {
            require POSIX;
            my ($uptime) = split q{ }, slurp('/proc/uptime');
            $uptime - $stat[19] / POSIX::sysconf( POSIX::_SC_CLK_TCK() );
        },
    };
}

# Git Bash counts memory in Windows' pages, although its sysconf says 64 KB.
sub page_size {
    return 4096 if $ON_WINDOWS;
    require POSIX;
    return POSIX::sysconf( POSIX::_SC_PAGESIZE() );
}

sub native_process {
    my ($pid) = @_;
    my $row = windows_rows()->{$pid} or return;
    if ( my $started_here =
        $row->{msys_pid} && msys_process( $row->{msys_pid} ) )
    {
        return { %{$started_here}, pid => $pid };
    }
    return {
        pid   => $pid,
        tty   => '?',
        state => 'S',
        comm  => $row->{program} =~ s{.*[/\\]|[.]exe\z}{}gir,
        ppid  => sub { wmi( $pid, 'ParentProcessId' ) },
        args  => sub { wmi( $pid, 'CommandLine' ) || $row->{program} },
        age   => sub { native_age( $pid, $row->{started} ) },
        rss   => sub {
            my $bytes = wmi( $pid, 'WorkingSetSize' );
            length $bytes ? int $bytes / 1024 : undef;
        },
    };
}

# A list of all processes leaves out a native one that has ended since `ps -W` ran.
sub is_described {
    my ($process) = @_;
    my @fields = grep { !/\A(?:uid|user|pgid)\z/ } map { $_->{field} } @columns;
    return !grep { !defined value( $process, $_ ) } @fields;
}

# The rows of `ps -W` by native pid.
my $windows_rows;

sub windows_rows {
    return {}            if !$ON_WINDOWS;
    return $windows_rows if $windows_rows;
    my ( $heading, @lines ) = output_of( $REAL_PS, '-W' );
    for my $line (@lines) {
        my ( $pid, $parent, $native, $started, $program ) = $line =~ m{
            \A\D*(\d+) \s+ (\d+) \s+ \d+ \s+ (\d+) \s+ \S+ \s+ \S+ \s+
            ( [\d:]{8} | \w+\s+\d+ ) \s (.*) }x or next;
        $windows_rows->{$native} = {
            heading  => $heading,
            line     => $line,
            started  => $started,
            program  => $program,
            msys_pid => $parent ? $pid : 0,
        };
    }
    return $windows_rows //= {};
}

# A property of a native process that only WMI knows. One query answers for all processes.
my %wmi;

sub wmi {
    my ( $pid, $property ) = @_;
    return $wmi{$property}{$pid} if $wmi{$property};

    # wmic sorts its columns by name, and ends each row with a carriage return.
    my @names = sort 'ProcessId', $property;
    my $row =
      $names[0] eq $property
      ? qr/\A(?<value>.*?) +(?<pid>\d+) *\z/
      : qr/\A(?<pid>\d+) +(?<value>.*?) *\z/;
    local $ENV{MSYS2_ARG_CONV_EXCL} = '*';
    my $table = join q{}, output_of( wmi_query(@names) );
    for my $line ( split /\r+\n/, $table =~ tr/\0//dr ) {
        $wmi{$property}{ $+{pid} } = $+{value} if $line =~ tr/\n/ /r =~ $row;
    }
    $wmi{$property}
      or fail("the win-hooks stand-in got no $property from WMI");
    return $wmi{$property}{$pid};
}

# Windows 11 24H2 and later may have no wmic.
sub wmi_query {
    my ( $first, $second ) = @_;
    my $system = ( $ENV{SYSTEMROOT} // 'C:/Windows' ) . '/System32';
    my $wmic   = "$system/wbem/wmic.exe";
    return $wmic, 'process', 'get', "$first,$second" if -f $wmic;
    return "$system/WindowsPowerShell/v1.0/powershell.exe",
      qw(-NoProfile -NonInteractive -Command),
"Get-WmiObject Win32_Process | % { '{0} {1}' -f \$_.$first, \$_.$second }";
}

# `ps -W` has the time of day at which a process started, if that is less than a day ago.
sub native_age {
    my ( $pid, $started ) = @_;
    my @start = reverse $started =~ /\A(\d+):(\d+):(\d+)\z/
      or return age_of( wmi( $pid, 'CreationDate' ) );
    my @now = localtime;
    my $age = 0;
    $age += ( $now[$_] - $start[$_] ) * 60**$_ for 0 .. 2;
    return $age % 86_400;
}

# Seconds since a WMI date: 20260131235959.000000+060, with the time zone in minutes.
sub age_of {
    my ($date) = @_;
    my @parts =
      ( $date // q{} ) =~ /\A(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)\S+([-+]\d+)/
      or return;
    my $zone = pop @parts;
    $parts[1]--;
    require Time::Local;
    return time - Time::Local::timegm( reverse @parts ) + 60 * $zone;
}

sub is_time { my ($name) = @_; return $name =~ /\A(?:etimes?|lstart)\z/ }

sub value {
    my ( $process, $name ) = @_;
    my $value = $process->{ is_time($name) ? 'age' : $name };
    return ref $value ? scalar $value->() : $value;
}

sub field {
    my ( $process, $name ) = @_;
    my $value = value( $process, $name )
      // fail("the win-hooks stand-in lacks $name of process $process->{pid}");
    return $value                            if !is_time($name);
    return scalar localtime( time - $value ) if $name eq 'lstart';
    my $seconds = $value > 0 ? int $value : 0;
    return $seconds if $name eq 'etimes';
    my ( $days, $hours ) = ( int $seconds / 86_400, $seconds / 3600 % 24 );
    return
        ( $days           ? "$days-"                : q{} )
      . ( $days || $hours ? sprintf '%02d:', $hours : q{} )
      . sprintf '%02d:%02d', $seconds / 60 % 60, $seconds % 60;
}

sub print_table {
    my @selected = @_;
    my @headings = map { $_->{heading} } @columns;
    my @rows = !$no_headings && grep( { length } @headings ) ? \@headings : ();
    for my $process (@selected) {
        push @rows, [ map { field( $process, $_->{field} ) } @columns ];
    }
    my @formats = map { "%$_->{width}s" } @columns;
    $formats[-1] = '%s' if $columns[-1]{width} < 0;
    printf "@formats\n", @{$_} for @rows;
    return;
}

sub output_of {
    my @command = @_;

    # wmic reads its input to the end, and that input is the hook's event.
    open STDIN,      '<',  '/dev/null' or fail("/dev/null: $!");
    open my $output, '-|', @command    or fail("$command[0]: $!");
    my @lines = <$output>;
    close $output;
    return @lines;
}

sub slurp {
    my ($path) = @_;
    open my $file, '<', $path or return q{};
    local $/ = undef;
    my $text = <$file>;
    close $file;
    return $text // q{};
}

sub fail {
    print STDERR "ps: @_\n";
    exit 1;
}
