#!/usr/bin/perl
# Stands in for GNU bc. Each line is compiled into closures and then run.
# A number is [digits, scale]: a Math::BigInt, and how many of its digits follow the point.
use strict;
use warnings;
use List::Util qw(max min);
use Math::BigInt;

my $ZERO = [ Math::BigInt->new(0), 0 ];
my $ONE  = [ Math::BigInt->new(1), 0 ];

# ---- Arithmetic

my %setting = ( scale => 0, ibase => 10, obase => 10 );

sub whole   { my ($n) = @_; return [ Math::BigInt->new($n), 0 ] }
sub ten_to  { my ($n) = @_; return Math::BigInt->new( '1' . '0' x $n ) }
sub truth   { my ($t) = @_; return $t ? $ONE : $ZERO }
sub is_true { my ($x) = @_; return !$x->[0]->is_zero }
sub integer { my ($x) = @_; return digits_at( $x, 0 )->numify }

# Like every operation of bc, this cuts towards zero.
sub quotient { my ( $m, $n ) = @_; return scalar $m->copy->btdiv($n) }

sub digits_at {
    my ( $x, $scale ) = @_;
    my $more = $scale - $x->[1];
    return $x->[0]                 if !$more;
    return $x->[0] * ten_to($more) if $more > 0;
    return quotient( $x->[0], ten_to( -$more ) );
}

sub at_scale { my ( $x, $s ) = @_; return [ digits_at( $x, $s ), $s ] }
sub negate   { my ($x) = @_; return [ -$x->[0], $x->[1] ] }
sub subtract { my ( $x, $y ) = @_; return add( $x, negate($y) ) }
sub compare  { my ( $x, $y ) = @_; return subtract( $x, $y )->[0] <=> 0 }

sub add {
    my ( $x, $y ) = @_;
    my $scale = max( $x->[1], $y->[1] );
    return [ digits_at( $x, $scale ) + digits_at( $y, $scale ), $scale ];
}

sub product {
    my ( $x, $y ) = @_;
    return [ $x->[0] * $y->[0], $x->[1] + $y->[1] ];
}

# Cuts an exact result to `scale`, or to the longest of its operands.
sub cut {
    my ( $exact, @operands ) = @_;
    my $longest = max( $setting{scale}, map { $_->[1] } @operands );
    return at_scale( $exact, min( $exact->[1], $longest ) );
}

sub multiply { my ( $x, $y ) = @_; return cut( product( $x, $y ), $x, $y ) }

sub divide {
    my ( $x, $y ) = @_;
    is_true($y) or runtime_error('Divide by zero');
    my $scale = $setting{scale};
    return [ quotient( digits_at( $x, $scale + $y->[1] ), $y->[0] ), $scale ];
}

sub remainder {
    my ( $x, $y ) = @_;
    return subtract( $x, product( divide( $x, $y ), $y ) );
}

sub power {
    my ( $x, $y ) = @_;
    warn "Runtime warning: non-zero scale in exponent\n" if $y->[1];
    my $n = integer($y);
    runtime_error('exponent too large in raise') if abs $n >= 2**63;
    my $exact = [ $x->[0]**abs $n, $x->[1] * abs $n ];
    return $n < 0 ? divide( $ONE, $exact ) : cut( $exact, $x );
}

sub square_root {
    my ($x) = @_;
    runtime_error('Square root of a negative number') if $x->[0] < 0;
    return at_scale( $x, 0 ) if !is_true($x) || !compare( $x, $ONE );
    my $scale = max( $setting{scale}, $x->[1] );
    return [ digits_at( $x, 2 * $scale )->copy->bsqrt, $scale ];
}

# ---- The functions of -l: series, summed with spare digits and then cut to `scale`

sub with_spare_digits {
    my ( $spare, $compute ) = @_;
    my $scale = $setting{scale};
    local $setting{scale} = $scale + 20 + int $spare;
    return at_scale( $compute->(), $scale );
}

# Sums terms, each being the one before times $factor, divided by $divisor->(its index).
sub series {
    my ( $term, $factor, $divisor ) = @_;
    my ( $sum, $index ) = ( $term, 0 );
    while ( is_true($term) ) {
        $term =
          divide( product( $term, $factor ), whole( $divisor->( ++$index ) ) );
        $sum = add( $sum, $term );
    }
    return $sum;
}

# x + x*factor/3 + x*factor^2/5 + ...
sub odd_series {
    my ( $x,   $factor ) = @_;
    my ( $sum, $odd )    = ( $x, 1 );
    while ( is_true( $x = multiply( $x, $factor ) ) ) {
        $sum = add( $sum, divide( $x, whole( $odd += 2 ) ) );
    }
    return $sum;
}

sub exponential {
    my ($x) = @_;
    return divide( $ONE, exponential( negate($x) ) ) if $x->[0] < 0;
    return series( $ONE, $x, sub { $_[0] } ) if compare( $x, $ONE ) <= 0;
    my $root = exponential( divide( $x, whole(2) ) );
    return multiply( $root, $root );
}

sub logarithm {
    my ($x) = @_;
    my $times = 2;
    while (compare( $x, [ whole(12)->[0], 1 ] ) > 0
        || compare( $x, [ whole(8)->[0], 1 ] ) < 0 )
    {
        ( $x, $times ) = ( square_root($x), 2 * $times );
    }
    my $y = divide( subtract( $x, $ONE ), add( $x, $ONE ) );
    return product( whole($times), odd_series( $y, multiply( $y, $y ) ) );
}

sub arctangent {
    my ($x) = @_;
    for ( 1 .. 3 ) {    # Each round halves the angle.
        my $secant = square_root( add( $ONE, multiply( $x, $x ) ) );
        $x = divide( $x, add( $ONE, $secant ) );
    }
    return product( whole(8), odd_series( $x, negate( multiply( $x, $x ) ) ) );
}

# The sine if $odd is 1, the cosine if it is 0.
sub wave {
    my ( $x, $odd ) = @_;
    if ( abs integer($x) > 6 ) {
        my $turn = product( whole(8), arctangent($ONE) );
        $x =
          subtract( $x, product( $turn, at_scale( divide( $x, $turn ), 0 ) ) );
    }
    return series(
        $odd ? $x : $ONE,
        negate( multiply( $x, $x ) ),
        sub { ( 2 * $_[0] + $odd ) * ( 2 * $_[0] + $odd - 1 ) }
    );
}

sub bessel {
    my ( $order, $x ) = @_;
    my $n    = abs $order;
    my $half = divide( $order < 0 ? negate($x) : $x, whole(2) );
    my $first =
      divide( power( $half, whole($n) ), [ whole($n)->[0]->bfac, 0 ] );
    return series(
        $first,
        negate( multiply( $half, $half ) ),
        sub { $_[0] * ( $_[0] + $n ) }
    );
}

sub math_library {
    my $unary = sub {
        my ( $compute, $spare ) = @_;
        my $call = sub {
            my ($x) = @_;
            my $digits = $spare ? $spare->($x) : $x->[0]->length;
            with_spare_digits( $digits, sub { $compute->($x) } );
        };
        return { arity => 1, call => $call };
    };
    my $log = $unary->( \&logarithm );
    return (
        s => $unary->( sub { wave( $_[0], 1 ) } ),
        c => $unary->( sub { wave( $_[0], 0 ) } ),
        a => $unary->( \&arctangent ),
        e => $unary->( \&exponential, sub { max( 0, integer( $_[0] ) / 2 ) } ),
        l => {
            arity => 1,
            call  => sub {
                return $log->{call}->(@_) if $_[0][0] > 0;

                # What GNU bc answers where there is no logarithm.
                divide( [ 1 - ten_to( $setting{scale} ), 0 ], $ONE );
            },
        },
        j => {
            arity => 2,
            call  => sub {
                my ( $n, $x ) = @_;
                with_spare_digits( abs integer($x),
                    sub { bessel( integer($n), $x ) } );
            },
        },
    );
}

# ---- Numbers as text

sub read_number {
    my ($text) = @_;
    my ( $before, $after ) = split /[.]/, "$text.", -1;
    my ( $base, $scale ) = ( $setting{ibase}, length $after );
    return [ Math::BigInt->new("0$before$after"), $scale ]
      if $base == 10 && $text !~ /[A-Z]/;
    my @digits = map { /\d/ ? $_ : ord() - 55 } split //, "$before$after";

 # A digit too large for the base counts as its largest, unless it stands alone.
    my $value = Math::BigInt->new( length $before == 1 ? shift @digits : 0 );
    $value = $value * $base + min( $_, $base - 1 ) for @digits;
    return [ quotient( $value * ten_to($scale), whole($base)->[0]**$scale ),
        $scale ];
}

sub number_text {
    my ($x) = @_;
    return '0' if !is_true($x);
    my ( $base, $scale ) = ( $setting{obase}, $x->[1] );
    my $unit = ten_to($scale);
    my ( $before, $after ) = abs( $x->[0] )->copy->bdiv($unit);
    my $text = $x->[0] < 0 ? '-' : q{};
    $text .= $base == 10 ? $before : uc $before->to_base($base) if $before > 0;
    return $text                                                if !$scale;
    return "$text." . substr $unit + $after, 1 if $base == 10;
    $text .= '.';

    for (
        my $reach = whole(1)->[0] ;
        $reach < $unit ;
        $reach = $reach * $base
      )
    {
        ( my $digit, $after ) = ( $after * $base )->bdiv($unit);
        $text .= sprintf '%X', $digit->numify;
    }
    return $text;
}

my $line_length = ( $ENV{BC_LINE_LENGTH} // q{} ) =~ /\A(\d+)/ ? $1 : 70;
$line_length = 70 if $line_length == 1 || $line_length == 2;
my $column = 0;

sub put {
    my ($text) = @_;
    for my $character ( split //, $text ) {
        if ( $character eq "\n" ) {
            $column = 0;
        }
        elsif ( ++$column == $line_length - 1 ) {
            print "\\\n";
            $column = 1;
        }
        print $character;
    }
    return;
}

# ---- Variables and functions

# Arrays are in %variable too, as hashes under "name[]".
my ( %variable, %function );

sub runtime_error { die "Runtime error: @_\n" }

sub refuse {
    print STDERR "bc: the win-hooks stand-in lacks @_\n";
    exit 1;
}

sub change_setting {
    my ( $name, $x ) = @_;
    my $value = integer($x);
    refuse('an obase above 16') if $name eq 'obase' && $value > 16;
    my $allowed = max( $value, $name eq 'scale' ? 0 : 2 );
    $allowed = min( $allowed, 36 ) if $name eq 'ibase';
    warn "Runtime warning: $name set to $allowed\n" if $allowed != $value;
    $setting{$name} = $allowed;
    return;
}

sub show {
    my ( $x, $end ) = @_;
    $variable{last} = $x;
    put( number_text($x) . $end );
    return;
}

sub call {
    my ( $name, @arguments ) = @_;
    my $callee = $function{$name}
      or runtime_error("Function $name not defined.");
    $callee->{arity} == @arguments
      or runtime_error('Parameter number mismatch');
    return $callee->{call}->(@arguments);
}

# ---- Tokens

my ( @tokens, $position, $source );
my $KEYWORD =
qr/\A(?:auto|break|continue|define|else|for|halt|if|print|quit|return|while)\z/;

sub tokenize {
    my ($text) = @_;
    my $blank = qr{ [ \t\r]+ | \\\n | /[*].*?[*]/ | [#][^\n]* }xs;
    my $number =
      qr{ (?=[.]?[\dA-Z]) (?:[\dA-Z]|\\\n)* (?:[.](?:[\dA-Z]|\\\n)*)? }x;
    my $sign = qr{ [-+*/%^<>=!]= | [+][+] | -- | && | [|][|] }x;
    my ( $line, @found ) = (1);
    while (
        $text =~ /\G(?:($blank)|("[^"]*"|$number|[a-z][a-z\d_]*|$sign|.))/gs )
    {
        my ( $skipped, $token ) = ( $1, $2 );
        push @found, [ $token =~ /\A"/ ? $token : $token =~ s/\\\n//gr, $line ]
          if defined $token;
        $line += ( $skipped // $token ) =~ tr/\n//;
    }
    return @found, [ "\n", $line ];
}

sub peek { return $position < @tokens ? $tokens[$position][0] : q{} }

# Takes the next token if it is $wanted, a string or a pattern. Returns the token in list
# context, and otherwise true, because a token may be "0".
sub take {
    my ($wanted) = @_;
    my $token = peek();
    return if ref $wanted ? $token !~ $wanted : $token ne $wanted;
    $position++;
    return wantarray ? $token : 1;
}

sub expect { my ($wanted) = @_; return take($wanted) || syntax_error() }

sub syntax_error {
    die "$source $tokens[ min( $position, $#tokens ) ][1]: syntax error\n";
}

sub take_name     { return peek() =~ $KEYWORD ? () : take(qr/\A[a-z]/) }
sub skip_newlines { 1 while take("\n"); return }

# Items with commas between them, up to $end.
sub list_until {
    my ( $end, $item ) = @_;
    return if take($end);
    my @items = $item->();
    push @items, $item->() while take(',');
    expect($end);
    return @items;
}

# ---- Expressions: each is compiled to a function that returns its value

my %OPERATORS = (
    '<'  => [ 4, sub { truth( compare(@_) < 0 ) } ],
    '<=' => [ 4, sub { truth( compare(@_) <= 0 ) } ],
    '>'  => [ 4, sub { truth( compare(@_) > 0 ) } ],
    '>=' => [ 4, sub { truth( compare(@_) >= 0 ) } ],
    '==' => [ 4, sub { truth( compare(@_) == 0 ) } ],
    '!=' => [ 4, sub { truth( compare(@_) != 0 ) } ],
    '+'  => [ 5, \&add ],
    '-'  => [ 5, \&subtract ],
    '*'  => [ 6, \&multiply ],
    '/'  => [ 6, \&divide ],
    '%'  => [ 6, \&remainder ],
    '^'  => [ 7, \&power ],
    '||' => [1],
    '&&' => [2],
);
my %BUILT_IN = (
    sqrt   => \&square_root,
    scale  => sub { whole( $_[0][1] ) },
    length => sub { whole( max( scalar $_[0][0]->length, $_[0][1] ) ) },
);

# The assignment that was compiled last. As a statement of its own it prints nothing.
my $assignment = 0;

# An expression whose operators bind at least as tightly as $least.
sub expression {
    my ($least) = @_;
    my $left = operand();
    while ( my $operator = $OPERATORS{ peek() } ) {
        my ( $level, $apply ) = @{$operator};
        last if $level < ( $least // 0 );
        my ($sign) = take(qr/./);
        my ( $x, $y ) = ( $left, expression( $level + ( $sign ne '^' ) ) );
        $left =
          $sign eq '||'
          ? sub { truth( is_true( $x->() ) || is_true( $y->() ) ) }
          : $sign eq '&&'
          ? sub { truth( is_true( $x->() ) && is_true( $y->() ) ) }
          : sub { $apply->( $x->(), $y->() ) };
    }
    return $left;
}

sub operand {
    if ( my ($text) = take(qr/\A[.]?[\dA-Z]/) ) {
        my %by_base;
        return sub { $by_base{ $setting{ibase} } //= read_number($text) };
    }
    if ( take('(') ) {
        my $inner = expression();
        expect(')');
        $assignment = 0;
        return $inner;
    }
    if ( take('-') ) {
        my $x = expression(8);
        return sub { negate( $x->() ) };
    }
    if ( take('!') ) {
        my $x = expression(3);
        return sub { truth( !is_true( $x->() ) ) };
    }
    my ($step) = take(qr/\A(?:[+][+]|--)\z/);
    my ($name) = take('.') ? 'last' : take_name() or syntax_error();
    refuse($name)               if $name =~ /\A(?:read|limits|warranty)\z/;
    return function_call($name) if !$step && take('(');
    return variable_use( place($name), $step );
}

sub function_call {
    my ($name) = @_;
    my @arguments = list_until( ')', \&expression );
    if ( my $built_in = $BUILT_IN{$name} ) {
        @arguments == 1 or syntax_error();
        return sub { $built_in->( $arguments[0]->() ) };
    }
    return sub {
        call( $name, map { $_->() } @arguments );
    };
}

# Compiles a variable or an element to a function that returns its value and its setter.
sub place {
    my ($name) = @_;
    if ( exists $setting{$name} ) {
        return sub {
            whole( $setting{$name} ), sub { change_setting( $name, @_ ) }
        };
    }
    my $index;
    if ( take('[') ) {
        refuse('arrays as arguments') if peek() eq ']';
        $index = expression();
        expect(']');
    }
    return sub {
        my $key = $index ? integer( $index->() ) : undef;
        runtime_error("Array $name subscript out of bounds.")
          if $index && $key < 0;
        my $slot = $index ? \$variable{"$name\[]"}{$key} : \$variable{$name};
        return ${$slot} // $ZERO, sub { ${$slot} = $_[0] };
    };
}

sub variable_use {
    my ( $place, $before ) = @_;
    my ($step) = $before // take(qr/\A(?:[+][+]|--)\z/);
    if ($step) {
        return sub {
            my ( $old, $set ) = $place->();
            my $new =
              $step eq '++' ? add( $old, $ONE ) : subtract( $old, $ONE );
            $set->($new);
            return $before ? $new : $old;
        };
    }
    my ($sign)   = take(qr{\A[-+*/%^]?=\z}) or return sub { ( $place->() )[0] };
    my $operator = $OPERATORS{ $sign =~ s/=//r };
    my $right    = expression(5);
    return $assignment = sub {
        my ( $old, $set ) = $place->();
        my $new = $operator ? $operator->[1]->( $old, $right->() ) : $right->();
        $set->($new);
        return $new;
    };
}

# ---- Statements: each is compiled to a function that returns nothing, or how it leaves its
# block: "break", "continue", or the number that is returned

my %ESCAPES = (
    a    => "\a",
    b    => "\b",
    f    => "\f",
    n    => "\n",
    r    => "\r",
    t    => "\t",
    q    => '"',
    '\\' => '\\',
);
my %inside;
my %STATEMENTS = (
    '{'    => sub { block('}') },
    if     => \&if_statement,
    while  => sub { loop( undef, condition(), undef ) },
    for    => \&for_statement,
    print  => \&print_statement,
    return => \&return_statement,
    break  => sub {
        $inside{loop} ? sub { 'break' } : syntax_error();
    },
    continue => sub {
        $inside{loop} ? sub { 'continue' } : syntax_error();
    },
    halt => sub {
        sub { exit 0 }
    },
    quit => sub { exit 0 },
);

sub statement {
    if ( my $compile = $STATEMENTS{ peek() } ) {
        $position++;
        return $compile->();
    }
    if ( my ($string) = take(qr/\A".*"\z/s) ) {
        return sub { put( substr $string, 1, -1 ) };
    }
    my $value = expression();
    return sub { $value->(); return }
      if $value == $assignment;
    return sub { show( $value->(), "\n" ) };
}

# The statements up to $end, which is "}" or a newline.
sub block {
    my ($end) = @_;
    my @statements;
    until ( take($end) ) {
        next if take(';') || take("\n");
        if ( $end eq "\n" && take('define') ) {
            definition();
            next;
        }
        push @statements, statement();
        peek() =~ /\A[;\n}]\z/ or syntax_error();
    }
    return sub {
        for my $statement (@statements) {
            my $leave = $statement->();
            return $leave if $leave;
        }
        return;
    };
}

sub condition {
    expect('(');
    my $test = expression();
    expect(')');
    return $test;
}

sub body { take("\n"); return statement() }

sub if_statement {
    my ( $test, $then ) = ( condition(), body() );
    my $else = take('else') ? body() : sub { return };
    return sub { is_true( $test->() ) ? $then->() : $else->() };
}

sub for_statement {
    expect('(');
    my @parts;
    for my $end ( ';', ';', ')' ) {
        push @parts, peek() eq $end ? undef : expression();
        expect($end);
    }
    return loop(@parts);
}

sub loop {
    my ( $start, $test, $step ) = @_;
    local $inside{loop} = 1;
    my $body = body();
    return sub {
        $start->() if $start;
        while ( !$test || is_true( $test->() ) ) {
            my $leave = $body->() // q{};
            return $leave if ref $leave;
            last          if $leave eq 'break';
            $step->()     if $step;
        }
        return;
    };
}

sub print_statement {
    my @items;
    while ( !@items || take(',') ) {
        my ($string) = take(qr/\A".*"\z/s);
        push @items,
          $string
          ? substr( $string, 1, -1 ) =~ s{\\(.?)}{$ESCAPES{$1} // q{}}gesr
          : expression();
    }
    return sub {
        ref $_ ? show( $_->(), q{} ) : put($_) for @items;
        return;
    };
}

sub return_statement {
    $inside{function} or syntax_error();
    return sub { $ZERO }
      if peek() =~ /\A(?:[;\n}]|else)\z/;
    return expression();
}

sub local_name {
    refuse('arrays as arguments') if peek() eq '*';
    my ($name) = take_name() or syntax_error();
    return take('[') && expect(']') ? "$name\[]" : $name;
}

sub definition {
    my ($name) = take_name() or syntax_error();
    refuse('void functions') if $name eq 'void' && peek() ne '(';
    expect('(');
    my @locals = list_until( ')', \&local_name );
    refuse('arrays as arguments') if grep { /]/ } @locals;
    my $arity = @locals;
    skip_newlines();
    expect('{');
    skip_newlines();
    push @locals, list_until( qr/\A[;\n]\z/, \&local_name ) if take('auto');
    local $inside{function} = 1;
    my $body = block('}');
    my $call = sub {
        local @variable{@locals} = @_;
        return $body->() // $ZERO;
    };
    $function{$name} = { arity => $arity, call => $call };
    return;
}

# ---- The program

# As in GNU bc, an error costs the rest of its line and leaves the exit code 0.
sub run {
    my ( $file, $name ) = @_;
    local $/ = undef;
    @tokens = tokenize( <$file> // q{} );
    ( $position, $source ) = ( 0, $name );
    local $SIG{__WARN__} =
      sub { print STDERR @_ if $_[0] !~ /\ADeep recursion/ };
    while ( $position < @tokens ) {
        my $line = eval { block("\n") };
        if ( !$line ) {
            print STDERR $@;
            $position++ while $position < @tokens && !take("\n");
        }
        elsif ( !eval { $line->(); 1 } ) {
            print STDERR $@;
        }
    }
    return;
}

my @files;
for my $argument ( split( q{ }, $ENV{BC_ENV_ARGS} // q{} ), @ARGV ) {
    if ( $argument !~ /\A-./ ) {
        push @files, $argument;
    }
    elsif ( $argument =~ /\A(?:-q*l[lq]*|--mathlib)\z/ ) {
        %function = math_library();
        $setting{scale} = 20;
    }
    elsif ( $argument !~ /\A(?:-q+|--quiet)\z/ ) {
        refuse($argument);
    }
}
for my $name (@files) {
    open my $file, '<', $name or do {
        print STDERR "File $name is unavailable.\n";
        exit 1;
    };
    run( $file, $name );
    close $file;
}
run( \*STDIN, '(standard_in)' );
